using System.Runtime.CompilerServices;
using System.Text.Json.Serialization.Metadata;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Objects;
using Rulec.Runtime.Operations;

namespace Rulec.FieldBinding;

/// <summary>Binds fields to the properties of a caller's type, as its JSON contract names them.</summary>
internal sealed class ObjectBinding : IFieldBinding
{
    // One for each contract, so that options with the same contract are equal and their rules are cached.
    private static readonly ConditionalWeakTable<JsonTypeInfo, ObjectBinding> Known = [];

    private readonly Call _item;
    private readonly ObjectReads _reads;
    private readonly ObjectAssignments _assignments;

    private ObjectBinding(JsonTypeInfo contract)
    {
        _item = ObjectCalls.To(nameof(ObjectMembers.Item), [contract.Type]);
        Contract withTimes = new ContractCatalog(contract.Options, knowsTimes: true).OfRoot(contract);
        Contract withoutTimes = new ContractCatalog(contract.Options, knowsTimes: false).OfRoot(contract);
        _reads = new ObjectReads(_item, read => read.KnowsTimes ? withTimes : withoutTimes);
        _assignments = new ObjectAssignments(_item, withTimes);
    }

    public Type Type => _item.Type;

    public static ObjectBinding For(JsonTypeInfo contract) => Known.GetValue(contract, key => new ObjectBinding(key));

    /// <summary>The binding to a type as System.Text.Json's web defaults write it.</summary>
    public static ObjectBinding For(Type type) => For(ContractCatalog.WebDefaults.GetTypeInfo(type));

    public RuleProgram Bind(RuleProgram program, DiagnosticBag diagnostics)
    {
        if (program.Stages is [var stage, ..])
        {
            string message = $"a typed rule runs on one object at a time, but '{stage.Text}' needs a whole stream";
            diagnostics.Error(DiagnosticCode.NotSupported, stage, message, "compile the rule without a type");
            return program;
        }

        program = program.Map(body => body.Rewrite(Expand));
        var checker = new FieldChecker(_reads, diagnostics);
        foreach (Node body in program.Bodies)
        {
            checker.Check(body, body.Span);
        }

        return diagnostics.HasErrors
            ? program
            : program.Map(body => body.Rewrite(node => Bind(node, diagnostics)).Rewrite(_reads.BindInPlace)) with
            {
                Item = _item,
            };
    }

    /// <summary>Puts in terms of fields whatever reads the event as a map.</summary>
    private static Node Expand(Node node) => node switch
    {
        Access { Expand: { } expand } => expand().At(node.Span),
        Access { Kind: AccessKind.Read, Path.Root: FieldPath.EventRoot, Body: not Access } => AfterLoadingEvent(node),
        Call { Operation.IsBuiltIn: false } call when call.Arguments.Contains(Ambient.Context) =>
            AfterLoadingEvent(node),
        _ => node,
    };

    private static Block AfterLoadingEvent(Node node)
    {
        var whole = new FieldRead(new FieldPath(FieldPath.EventRoot), Steps: [], (parent, _) => parent);
        return new Block([Call.To(typeof(Fields), nameof(Fields.Fill), whole), node]);
    }

    private Node Bind(Node node, DiagnosticBag diagnostics) => node switch
    {
        FieldWrite write => _assignments.Bind(write, diagnostics),
        Hinted hinted => hinted.WithSubject(subject => subject.Rewrite(_reads.BindInPlace)),
        _ when node.Type == typeof(bool) => _reads.BindTest(node),
        _ => node,
    };
}
