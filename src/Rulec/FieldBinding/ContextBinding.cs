using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Operations;

namespace Rulec.FieldBinding;

/// <summary>Binds fields to the map that is a <see cref="Context.Event"/>.</summary>
internal sealed class ContextBinding : IFieldBinding
{
    public static readonly ContextBinding Instance = new();

    private static readonly Node Event = Call.To(typeof(Fields), nameof(Fields.Event));

    public RuleProgram Bind(RuleProgram program, DiagnosticBag diagnostics) => program.Map(BindBody);

    // The first field is often tested again, as in status >= 200 and status < 300. It is then read once.
    private static Node BindBody(Node body)
    {
        if (FindRepeatedRead(body) is not { } first || body is not Recover root)
        {
            return body.Rewrite(Bind);
        }

        var held = new Variable(first.Span.Text, typeof(Value));
        Node rest = root.Body.Rewrite(node => IsRepeatOf(first, node)
            ? Access.Read(first.Path, held.Load()).At(node.Span)
            : Bind(node));
        return root.WithChildren([new Block([held.Store(first.Follow(Event, taken: 0)), rest]), root.Fallback]);
    }

    private static Node Bind(Node node) => node switch
    {
        FieldRead read => Access.Read(read.Path, read.Follow(Event, taken: 0)).At(node.Span),
        FieldWrite write => Access.Write(write.Path, write.SetInMap(Event, write.Operand)).At(node.Span),
        Hinted hinted => hinted.WithSubject(subject => subject.Rewrite(Bind)),
        _ => node,
    };

    private static FieldRead? FindRepeatedRead(Node body)
    {
        FieldRead? first = body.Walk().OfType<FieldRead>().FirstOrDefault(read => read.IsQuiet && read.Steps is not []);
        bool isWorthIt = first is not null && body.Walk().Where(node => IsRepeatOf(first, node)).Skip(1).Any();
        return isWorthIt && !body.Walk().Any(node => MayChange(node, first!.Path)) ? first : null;
    }

    private static bool IsRepeatOf(FieldRead first, Node node) =>
        node is FieldRead { IsQuiet: true } read && read.LeadsTo(first);

    private static bool MayChange(Node node, FieldPath path) => node switch
    {
        FieldWrite write => Overlap(write.Path, path),
        Access { Kind: AccessKind.Write } access => Overlap(access.Path, path),
        Call { Operation.IsBuiltIn: false } call => call.Arguments.Contains(Ambient.Context),
        _ => false,
    };

    private static bool Overlap(FieldPath left, FieldPath right) =>
        left.Root == right.Root && left.Keys.Zip(right.Keys).All(keys => keys.First == keys.Second);
}
