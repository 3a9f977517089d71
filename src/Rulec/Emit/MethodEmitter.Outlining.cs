using System.Reflection.Emit;
using Rulec.IL;
using Rulec.Model;

namespace Rulec.Emit;

// A part takes the variables that it shares by reference. It works on copies, which can live in registers.
internal sealed partial class MethodEmitter
{
    private const short FirstSharedArgument = 2;

    // Part(constants, context, ref a, ref b)
    private void EmitOutlined(Outlined part)
    {
        IEnumerable<Type> references = part.Shared.Select(variable => variable.Type.MakeByRefType());
        ILWriter callee = host.Define("Part", part.Type, [typeof(object[]), typeof(Context), .. references]);
        new MethodEmitter(host, callee, constants, matchers) { _site = _site }.EmitBody(part.Body, part.Shared);

        il.LoadArgument(0);
        il.LoadArgument(ContextArgument);
        foreach (Variable variable in part.Shared)
        {
            il.LoadAddress(_locals[variable]);
        }

        il.Call(callee.Method);
    }

    private void CopyIn(IReadOnlyList<Variable> shared)
    {
        foreach ((int index, Variable variable) in shared.Index())
        {
            il.LoadArgument((short)(FirstSharedArgument + index));
            il.Emit(OpCodes.Ldobj, variable.Type);
            il.Store(_locals[variable] = il.DeclareLocal(variable.Type));
        }
    }

    private void CopyOut(IReadOnlyList<Variable> shared)
    {
        foreach ((int index, Variable variable) in shared.Index())
        {
            il.LoadArgument((short)(FirstSharedArgument + index));
            il.Load(_locals[variable]);
            il.Emit(OpCodes.Stobj, variable.Type);
        }
    }
}
