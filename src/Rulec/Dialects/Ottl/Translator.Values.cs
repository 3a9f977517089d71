using System.Diagnostics;
using Antlr4.Runtime.Tree;
using Rulec.Analysis;
using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Ottl;
using static Rulec.Syntax.OttlParser;

namespace Rulec.Dialects.Ottl;

internal sealed partial class Translator
{
    // Each key makes the tree deeper, and the grammar's guard counts only nesting.
    private const int MaxKeys = 32;

    // Encoding or escaping can double a text at each level. The few levels that rules usually have go unchecked.
    private const int UncheckedLevels = 3;

    // One recipe inside another takes stack that the depth of the tree does not show.
    private const int MaxRecipeDepth = 8;

    /// <summary>A longer list or map is weighed, since it could name one large value very many times.</summary>
    private const int UncheckedLength = 256;

    private int _openConverters;

    private Node Evaluate(SumContext sum) => Translate(sum).Value;

    private Term Translate(SumContext sum) => sum.Primary is { } primary ? Translate(primary) : Noted(Calculate(sum));

    private Term Translate(PrimaryContext primary) => Noted(primary switch
    {
        LiteralContext literal => LiteralReader.Read(literal.token, entry.Excerpt, diagnostics),
        InvocationContext call => Converter(call),
        PathContext path => Path(path),
        SymbolContext symbol => Enum(symbol),
        GroupContext group => Parenthesized(group),
        ListContext list => List(list),
        MapContext map => Map(map),
        _ => throw new UnreachableException(),
    });

    private Term Noted(Term term)
    {
        if (!term.IsInvalid)
        {
            functions.Compilation.Options.Outline?.AddExpression(term.Span, TypeNames.Of(term.Value.Unboxed.Type));
        }

        return term;
    }

    private Term Enum(SymbolContext symbol) => names.ResolveEnum(symbol.Start.Text, SpanOf(symbol)) is { } number
        ? Term.Literal(Constant.Of(number), SpanOf(symbol))
        : Term.Invalid(SpanOf(symbol));

    private Term Path(PathContext path)
    {
        ITerminalNode[] segments = path.NAME();
        string written = string.Join('.', segments.Select(segment => segment.GetText()));
        SourceSpan nameSpan = entry.Excerpt.SpanOf(segments[0]).To(entry.Excerpt.SpanOf(segments[^1]));
        return names.ResolvePath(written, Keys(path.key()), nameSpan) is { } bound
            ? new Term(bound.Read().At(SpanOf(path)), SpanOf(path)) { Path = bound }
            : Term.Invalid(SpanOf(path));
    }

    private Term Converter(InvocationContext call)
    {
        _openConverters++;
        Node? result = functions.BindConverter(SyntaxOf(call), names.Context);
        _openConverters--;
        List<Node> keys = Keys(call.key());
        if (result is null)
        {
            return Term.Invalid(SpanOf(call));
        }

        if (_openConverters >= UncheckedLevels
            && result is Call
            && (result.Type == typeof(string) || result.Type == typeof(Value)))
        {
            result = Call.To(typeof(OttlValues), nameof(OttlValues.Bounded), result);
        }

        Node indexed = keys.Aggregate(
            result, (container, key) => Call.To(typeof(KeyReads), nameof(KeyReads.Require), container, key));
        return new Term(indexed.At(SpanOf(call)), SpanOf(call));
    }

    private CallSyntax SyntaxOf(InvocationContext call)
    {
        List<Argument> arguments = [];
        foreach (ArgumentContext argument in call.argument())
        {
            string? name = argument.NAME()?.GetText();
            if (name is null && arguments is [.., { Name: not null }])
            {
                Refuse(SpanOf(argument), "an argument without a name cannot follow one with a name");
            }

            arguments.Add(TranslateArgument(argument.sum()) with { Name = name });
        }

        SourceSpan nameSpan = entry.Excerpt.SpanOf(call.name);
        SourceSpan span = call.key(0) is { } key
            ? nameSpan with { Length = SpanOf(key).Start - nameSpan.Start }
            : SpanOf(call);
        return new CallSyntax(call.name.Text, nameSpan, span, arguments);
    }

    private Term TranslateArgument(SumContext sum) =>
        sum.Primary is SymbolContext symbol && functions.Find(symbol.Start.Text).Count > 0
            ? new Term(Constant.Null, SpanOf(symbol)) { ConverterName = symbol.Start.Text }
            : Translate(sum);

    private List<Node> Keys(KeyContext[] keys)
    {
        if (keys.Length > MaxKeys)
        {
            diagnostics.Error(
                DiagnosticCode.LimitExceeded,
                SpanOf(keys[MaxKeys]),
                $"there are more than {Prose.Count(MaxKeys, "key")}");
        }

        return [.. keys.Take(MaxKeys).Select(key => Key(key.sum()))];
    }

    private Node Key(SumContext key) =>
        key.Primary is { } primary && !IsArithmetic(primary) && primary.Start.Type != STRING
            ? Refuse(SpanOf(key), "a key must be a string or an integer").Value
            : Evaluate(key);

    private Term List(ListContext list)
    {
        Term[] items = [.. list.sum().Select(Translate)];
        Call create =
            Call.To(typeof(OttlValues), nameof(OttlValues.List), NewArray.Of<Value>(items.Select(item => item.Value)));
        return Collection(create, items, SpanOf(list)) with { Items = items };
    }

    private Term Map(MapContext map)
    {
        PairContext[] pairs = map.pair();
        Term[] values = [.. pairs.Select(pair => Translate(pair.sum()))];
        IEnumerable<Node> keys = pairs
            .Select(pair => LiteralReader.Read(pair.Start, entry.Excerpt, diagnostics))
            .Select(key => key.IsInvalid ? Constant.Of("") : key.Value);
        Call create = Call.To(
            typeof(OttlValues),
            nameof(OttlValues.Map),
            NewArray.Of<string>(keys),
            NewArray.Of<Value>(values.Select(value => value.Value)));
        return Collection(create, values, SpanOf(map));
    }

    private static int RecipeDepth(Node node) =>
        node.Walk().Max(part => part is Prepared prepared ? 1 + RecipeDepth(prepared.Recipe.Body) : 0);

    /// <summary>A constant one is made once. No function changes its arguments, and a store copies.</summary>
    private static Term Collection(Call create, Term[] parts, SourceSpan span)
    {
        bool isFixed = Array.TrueForAll(parts, part => Preparation.IsFixed(part.Value))
            && RecipeDepth(create) < MaxRecipeDepth;
        bool isLiteral = Array.TrueForAll(parts, part => part.IsLiteral);
        Call run = span.Length > UncheckedLength
            ? Call.To(typeof(OttlValues), nameof(OttlValues.Weighed), create)
            : create;
        return new Term(isFixed ? Prepared.Once(create) : run.At(span), span) { IsLiteral = isLiteral };
    }
}
