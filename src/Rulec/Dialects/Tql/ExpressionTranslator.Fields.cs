using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Tql.Operators;
using static Rulec.Dialects.Tql.Nodes;

namespace Rulec.Dialects.Tql;

internal sealed partial class ExpressionTranslator
{
    /// <summary>The fields that <c>move</c> has marked in the current assignment, or null outside one.</summary>
    public List<string[]>? Moved { get; set; }

    /// <summary>The names on the way to a field of the event, or null if the expression is anything else.</summary>
    public static string[]? PathOf(Expression expression) => expression switch
    {
        This => [],
        Postfix { Start: This, Steps: { Count: <= RuleLimits.UsualDepth } steps }
            when steps.All(step => step is FieldStep) => [.. steps.Select(step => ((FieldStep)step).Name)],
        _ => null,
    };

    /// <summary>
    /// The path that an expression must be, or null after reporting that it is not one. A field that a call omitted
    /// is null too, and nothing is done to it.
    /// </summary>
    public string[]? RequirePath(Expression expression, bool allowsThis = true)
    {
        if (expression is OmittedField)
        {
            return null;
        }

        string[]? path = PathOf(expression);
        if (path is null || (path.Length == 0 && !allowsThis))
        {
            Fail(DiagnosticCode.InvalidArgument, expression.Span, "expected a field, such as 'user.name'");
            return null;
        }

        return path;
    }

    /// <summary>The type of a piece of metadata, or null after reporting that there is none of that name.</summary>
    public ValueKind? KindOf(MetadataReference reference)
    {
        ValueKind? kind = reference.Name switch
        {
            "name" => ValueKind.String,
            "import_time" => ValueKind.Time,
            "internal" => ValueKind.Bool,
            _ => null,
        };
        if (kind is null)
        {
            const string Help = "the metadata are @name, @import_time and @internal";
            Fail(DiagnosticCode.UnknownName, reference.Span, $"unknown metadata '@{reference.Name}'", Help);
        }

        return kind;
    }

    /// <summary>A step that is the same for every event, or null for any other.</summary>
    public static PathStep? AsPathStep(PostfixStep step) => step switch
    {
        FieldStep field => new PathStep(field.Name, Index: null, step.Span),
        IndexStep { Index: Literal { Value.Kind: ValueKind.String } key } =>
            new PathStep(key.Value.AsString(), Index: null, step.Span),
        IndexStep { Index: Literal { Value.Kind: ValueKind.Int } index } =>
            new PathStep(Key: null, index.Value.AsInt(), step.Span),
        _ => null,
    };

    private static Call ReadField(Node record, FieldStep field) => Invoke(
        typeof(TqlAccess),
        field.IsOptional ? nameof(TqlAccess.OptionalField) : nameof(TqlAccess.Field),
        record,
        Prepared.Key(field.Name));

    private Node LowerPostfix(Postfix postfix)
    {
        (Node start, int taken) = postfix.Start is This ? LowerName(postfix) : (Translate(postfix.Start), 0);
        var chain = new Chain(start);
        SourceSpan soFar = taken == 0 ? postfix.Start.Span : postfix.Start.Span.To(postfix.Steps[taken - 1].Span);
        foreach (PostfixStep step in postfix.Steps.Skip(taken))
        {
            SourceSpan receiverSpan = soFar;
            soFar = soFar.To(step.Span);
            chain = Extend(chain, soFar, receiver => step switch
            {
                FieldStep field => ReadField(receiver, field),
                IndexStep index => ReadIndex(receiver, index),
                _ => LowerCall((MethodStep)step, new Argument(receiver, receiverSpan)),
            });
        }

        return chain.Finish();
    }

    private Call ReadIndex(Node container, IndexStep step) =>
        Invoke(typeof(TqlAccess), nameof(TqlAccess.Index), container, Translate(step.Index)) with
        {
            OnFailure = step.IsOptional ? FailureAction.Ignore : FailureAction.Warn,
        };

    /// <summary>The start of a path, and how many of its steps that takes in.</summary>
    private (Node Start, int Taken) LowerName(Postfix path)
    {
        FieldStep? name = path.Start is This { IsImplicit: true } ? (FieldStep)path.Steps[0] : null;
        if (name is not null && ReadParameter(name.Name) is { } parameter)
        {
            NoteParameterPath(parameter.Variable, path.Steps.Skip(1));
            return (parameter.At(name.Span), 1);
        }

        if (name is not null && _siblings is not null)
        {
            return (ReadSibling(_siblings, name), 1);
        }

        _needs |= Needs.Event;
        PostfixStep[] steps =
            [.. path.Steps.Take(RuleLimits.UsualDepth).TakeWhile(step => AsPathStep(step) is not null)];
        SourceSpan span = steps.Length == 0 ? path.Start.Span : path.Start.Span.To(steps[^1].Span);
        return (ReadPath(steps, path.Start.Span).At(span), steps.Length);
    }

    /// <summary>Reads the event by steps that are names or literal indices.</summary>
    private FieldRead ReadPath(PostfixStep[] steps, SourceSpan start)
    {
        string[] names = [.. steps.TakeWhile(step => step is FieldStep).Select(step => ((FieldStep)step).Name)];
        return new FieldRead(EventPath(names), [.. steps.Select(step => AsPathStep(step)!)], TakeStep)
        {
            IsQuiet = Array.TrueForAll(steps, step => step is FieldStep { IsOptional: true }),
            KnowsTimes = true,
        };

        Node TakeStep(Node parent, int at)
        {
            Node read =
                steps[at] is FieldStep field ? ReadField(parent, field) : ReadIndex(parent, (IndexStep)steps[at]);

            // The leading names are one piece of the text, and each later step ends another.
            int last = Math.Max(at, names.Length - 1);
            return names.Length == steps.Length ? read : read.At(start.To(steps[last].Span));
        }
    }

    private Access LowerMetadata(MetadataReference reference)
    {
        Node fallback = KindOf(reference) switch
        {
            ValueKind.String => Constant.Of("tenzir.json"),
            ValueKind.Bool => Constant.False,
            _ => Constant.Null,
        };
        _needs |= _siblings is null ? Needs.Event : Needs.Host;
        Node read = Invoke(typeof(TqlAccess), nameof(TqlAccess.Metadata), Constant.Of(reference.Name), fallback);
        return Access.Read(MetadataPath(reference.Name), read);
    }

    private Node LowerMove(Prefix move)
    {
        bool isParameter = move.Operand is Postfix { Start: This { IsImplicit: true }, Steps: [FieldStep first, ..] }
            && FindParameter(first.Name) >= 0;
        if (Moved is not null && !isParameter && PathOf(move.Operand) is { } path)
        {
            Moved.Add(path);
        }
        else if (move.Operand is not OmittedField)
        {
            const string Message = "this removes nothing: 'move' works only on a field of the event, in an assignment";
            _diagnostics.Warning(DiagnosticCode.SurprisingMeaning, move.Span, Message);
        }

        return Translate(move.Operand);
    }
}
