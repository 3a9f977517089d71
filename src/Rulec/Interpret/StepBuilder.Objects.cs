using System.Reflection;
using System.Runtime.CompilerServices;
using Rulec.Model;

namespace Rulec.Interpret;

// A caller's objects.
internal sealed partial class StepBuilder
{
    private static Thunk ThunkOf(Member member)
    {
        if (member.Accessor is { } accessor)
        {
            return Thunks.Reflect(accessor, [member.Owner.Type, member.MemberType], resultConversion: null);
        }

        var field = (FieldInfo)member.Info;
        return member.NewValue is null ? Get : Set;

        Value Get(ReadOnlySpan<Value> operands) =>
            Boxing.FromObject(field.GetValue(operands[0].Reference), field.FieldType);

        Value Set(ReadOnlySpan<Value> operands)
        {
            field.SetValue(operands[0].Reference, Boxing.ToObject(operands[1], field.FieldType));
            return default;
        }
    }

    private Step BuildMember(Member member) => Invoke(ThunkOf(member), BuildAll(member.Children));

    private Step BuildInvoke(Routine routine)
    {
        StrongBox<Func<Context, Value>> run = interpreter.Bind(routine);
        return (ref Frame frame) => run.Value!(frame.Context);
    }
}
