using System.Reflection;
using System.Reflection.Emit;
using Rulec.Analysis;
using Rulec.IL;
using Rulec.Model;

namespace Rulec.Emit;

// A caller's objects.
internal sealed partial class MethodEmitter
{
    /// <summary>Where a direct predicate has its object. It has no context.</summary>
    private const short ItemArgumentIndex = ContextArgument;

    // owner.Member, or owner.Member = value
    private void EmitMember(Member member)
    {
        EmitReceiver(member.Owner);
        if (member.NewValue is not null)
        {
            _waiting++;
            Emit(member.NewValue);
            _waiting--;
        }

        if (member.Accessor is { } accessor)
        {
            il.Call(accessor);
        }
        else
        {
            il.Emit(member.NewValue is null ? OpCodes.Ldfld : OpCodes.Stfld, (FieldInfo)member.Info);
        }
    }

    /// <summary>Pushes an object, or the address of a struct.</summary>
    private void EmitReceiver(Node owner)
    {
        if (!owner.Type.IsValueType)
        {
            Emit(owner);
        }
        else if (owner is Load load)
        {
            il.LoadAddress(_locals[load.Variable]);
        }
        else if (owner is ItemArgument)
        {
            il.LoadArgumentAddress(ItemArgumentIndex);
        }
        else
        {
            Emit(owner);
            LocalBuilder copy = il.DeclareLocal(owner.Type);
            il.Store(copy);
            il.LoadAddress(copy);
        }
    }

    // Routine(constants, context)
    private void EmitInvoke(Routine routine)
    {
        if (!constants.Routines.TryGetValue(routine, out MethodInfo? method))
        {
            ILWriter callee = host.Define(nameof(Routine), typeof(Value), [typeof(object[]), typeof(Context)]);
            method = constants.Routines[routine] = callee.Method;
            new MethodEmitter(host, callee, constants, matchers).EmitBody(MethodSplitter.Split(routine.Body));
        }

        il.LoadArgument(0);
        il.LoadArgument(ContextArgument);
        il.Call(method);
    }
}
