using System.Globalization;
using System.Reflection;
using System.Reflection.Emit;
using System.Text;

namespace Rulec.IL;

/// <summary>
/// The body of one method. Each kind of operand has its own overload, temporary locals are borrowed and returned,
/// and the instructions can be kept as a listing.
/// </summary>
internal sealed class ILWriter(MethodInfo method, ILGenerator il, StringBuilder? listing)
{
    private readonly List<LocalBuilder> _spareLocals = [];

    /// <summary>The method being written, for others to call.</summary>
    public MethodInfo Method { get; } = method;

    public LocalBuilder DeclareLocal(Type type) => il.DeclareLocal(type);

    /// <summary>Borrows a local, which may hold anything, until the lease is disposed.</summary>
    public Lease Borrow(Type type)
    {
        LocalBuilder local = _spareLocals.Find(spare => spare.LocalType == type) ?? DeclareLocal(type);
        _spareLocals.Remove(local);
        return new Lease(this, local);
    }

    public Label DefineLabel() => il.DefineLabel();

    public void Mark(Label label)
    {
        il.MarkLabel(label);
        listing?.AppendLine(CultureInfo.InvariantCulture, $"L{label.Id}:");
    }

    public void Emit(OpCode code)
    {
        il.Emit(code);
        List(code, "");
    }

    public void Emit(OpCode code, Type type)
    {
        il.Emit(code, type);
        List(code, type.Name);
    }

    public void Emit(OpCode code, FieldInfo field)
    {
        il.Emit(code, field);
        List(code, field.Name);
    }

    public void Branch(Label target) => Branch(OpCodes.Br, target);

    public void Branch(OpCode code, Label target)
    {
        il.Emit(code, target);
        listing?.AppendLine(CultureInfo.InvariantCulture, $"    {code.Name,-10} L{target.Id}");
    }

    public void Switch(Label[] targets)
    {
        il.Emit(OpCodes.Switch, targets);
        if (listing is not null)
        {
            List(OpCodes.Switch, string.Join(", ", targets.Select(target => $"L{target.Id}")));
        }
    }

    public void Call(MethodInfo target)
    {
        OpCode code = target.IsVirtual && !target.DeclaringType!.IsValueType ? OpCodes.Callvirt : OpCodes.Call;
        il.Emit(code, target);
        if (listing is not null)
        {
            List(code, $"{target.DeclaringType?.Name}.{target.Name}".TrimStart('.'));
        }
    }

    public void New(ConstructorInfo constructor)
    {
        il.Emit(OpCodes.Newobj, constructor);
        List(OpCodes.Newobj, constructor.DeclaringType!.Name);
    }

    public void Load(int constant)
    {
        il.Emit(OpCodes.Ldc_I4, constant);
        List(OpCodes.Ldc_I4, constant);
    }

    public void Load(long constant)
    {
        il.Emit(OpCodes.Ldc_I8, constant);
        List(OpCodes.Ldc_I8, constant);
    }

    public void Load(double constant)
    {
        il.Emit(OpCodes.Ldc_R8, constant);
        List(OpCodes.Ldc_R8, constant);
    }

    public void Load(string constant)
    {
        il.Emit(OpCodes.Ldstr, constant);
        listing?.AppendLine(CultureInfo.InvariantCulture, $"    ldstr      \"{constant.ReplaceLineEndings(@"\n")}\"");
    }

    public void Load(LocalBuilder local) => Emit(OpCodes.Ldloc, local);

    public void LoadAddress(LocalBuilder local) => Emit(OpCodes.Ldloca, local);

    public void LoadAddress(MethodInfo target)
    {
        il.Emit(OpCodes.Ldftn, target);
        List(OpCodes.Ldftn, target.Name);
    }

    public void Store(LocalBuilder local) => Emit(OpCodes.Stloc, local);

    public void LoadArgument(short index) => EmitArgument(OpCodes.Ldarg, index);

    public void LoadArgumentAddress(short index) => EmitArgument(OpCodes.Ldarga, index);

    private void EmitArgument(OpCode code, short index)
    {
        il.Emit(code, index);
        List(code, index);
    }

    private void Emit(OpCode code, LocalBuilder local)
    {
        il.Emit(code, local);
        List(code, local.LocalIndex);
    }

    private void List<T>(OpCode code, T operand) =>
        listing?.AppendLine(string.Create(CultureInfo.InvariantCulture, $"    {code.Name,-10} {operand}").TrimEnd());

    internal readonly struct Lease(ILWriter owner, LocalBuilder local) : IDisposable
    {
        public LocalBuilder Local { get; } = local;

        public void Dispose() => owner._spareLocals.Add(Local);
    }
}
