using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using static Rulec.Dialects.Tql.Nodes;

namespace Rulec.Dialects.Tql;

// A list or a record holds copies of its members, so that it can be stored as it is.
internal sealed partial class ExpressionTranslator
{
    /// <summary>The record that a <c>from</c> is building, or null anywhere else.</summary>
    private Siblings? _siblings;
    private RecordLiteral? _eventLiteral;

    /// <summary>The events of a <c>from</c>, as a list. In each record, a name means an earlier field.</summary>
    public Node TranslateEvents(IEnumerable<Expression> events)
    {
        List<Node> records = [];
        foreach (Expression expression in events)
        {
            _eventLiteral = expression as RecordLiteral;
            Node record = TranslateWithoutEvent(expression, out _);
            if (constants.TryGetValue(record, out Value value) && value.Kind is not (ValueKind.Map or ValueKind.Null))
            {
                const string Help = "to read a file, give it to the host as the input";
                Fail(
                    DiagnosticCode.NotSupported,
                    expression.Span,
                    "'from' takes only records: connectors are out of scope",
                    Help);
            }

            records.Add(record);
        }

        bool areConstant = records.TrueForAll(record => constants.TryGetValue(record, out _));
        SourceEvents = areConstant ? records.ConvertAll(ValueOf) : null;
        return areConstant
            ? constants.Of(SourceEvents)
            : Invoke(typeof(TqlLiterals), nameof(TqlLiterals.List), NewArray.Of<Value>(records));
    }

    private Value ValueOf(Node constant) => constants.TryGetValue(constant, out Value value) ? value : Value.Null;

    private Node LowerFormat(FormatString format) => Charge(Invoke(
        typeof(TqlBuilders),
        nameof(TqlBuilders.Interpolate),
        NewArray.Of<Value>(format.Parts.Select(part => Admit(Translate(part))))));

    private Block LowerList(ListLiteral literal)
    {
        var list = new Variable("list", typeof(List<Value>));
        List<Node> steps =
            [list.Store(Invoke(typeof(TqlBuilders), nameof(TqlBuilders.NewList), Constant.Of(literal.Items.Count)))];
        foreach (Element item in literal.Items)
        {
            string add = item.IsSpread ? nameof(TqlBuilders.Spread) : nameof(TqlBuilders.Add);
            steps.Add(Invoke(typeof(TqlBuilders), add, list.Load(), TranslateMember(item.Value)));
        }

        return new Block([.. steps, Invoke(typeof(TqlBuilders), nameof(TqlBuilders.Finish), list.Load())]);
    }

    private Block LowerRecord(RecordLiteral literal)
    {
        var built = new Siblings(new Variable("record", typeof(ValueMap)));
        bool isEvent = ReferenceEquals(literal, _eventLiteral);
        _siblings = isEvent ? built : _siblings;
        Node create = Invoke(typeof(TqlBuilders), nameof(TqlBuilders.NewRecord), Constant.Of(literal.Fields.Count));
        List<Node> steps = [built.Record.Store(create), .. literal.Fields.Select(field => AddField(built, field))];
        if (isEvent)
        {
            _siblings = null;
            _needs &= ~Needs.Siblings;
        }

        return new Block([.. steps, built.Record.Load()]);
    }

    private Call AddField(Siblings built, Element field)
    {
        Node value = TranslateMember(field.Value);
        if (field.Name is null)
        {
            built.HasSpread = true;
            return Invoke(typeof(TqlBuilders), nameof(TqlBuilders.Spread), built.Record.Load(), value);
        }

        Node[] operands = [built.Record.Load(), Constant.Of(field.Name), value];
        return built.Names.Add(field.Name) && !built.HasSpread
            ? Invoke(typeof(TqlBuilders), nameof(TqlBuilders.Add), operands)
            : Invoke(typeof(TqlWrites), nameof(TqlWrites.Set), operands);
    }

    private Node TranslateMember(Expression member) => TranslateToKeep(member, depth: 1);

    private Node ReadSibling(Siblings siblings, FieldStep name)
    {
        _needs |= Needs.Siblings;
        if (siblings.HasSpread || siblings.Names.Contains(name.Name))
        {
            return ReadField(siblings.Record.Load(), name).At(name.Span);
        }

        string message = $"'{name.Name}' is not an earlier field of this record, and 'from' has no event to read";
        return Fail(DiagnosticCode.NotConstant, name.Span, message, Spelling.Suggest(name.Name, siblings.Names));
    }

    /// <summary>A record under construction, and what is known of its fields so far.</summary>
    private sealed record Siblings(Variable Record)
    {
        public HashSet<string> Names { get; } = [];

        public bool HasSpread { get; set; }
    }
}
