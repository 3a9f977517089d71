using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Syntax;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

/// <summary>Makes an <see cref="Expression"/> of a parse tree.</summary>
/// <param name="excerpt">The text.</param>
/// <param name="diagnostics">Where to complain.</param>
/// <param name="substitute">Gives what stands in place of a <c>$name</c>, or null to leave it.</param>
internal sealed class ExpressionReader(
    Excerpt excerpt, DiagnosticBag diagnostics, Func<string, SourceSpan, Expression?>? substitute = null)
{
    private readonly LiteralReader _literals = new(excerpt, diagnostics);

    /// <summary>Reads any rule of the grammar that stands for a value.</summary>
    public Expression Read(IParseTree tree)
    {
        // Most levels of precedence hold nothing but the next.
        while (tree is ParserRuleContext { ChildCount: 1 } and not (PrimaryContext or BlockContext))
        {
            tree = tree.GetChild(0);
        }

        var rule = (ParserRuleContext)tree;
        Expression expression = rule switch
        {
            OperandContext => new Lambda(Read(rule.children[0]), Read(rule.children[^1])),
            BlockContext => new PipelineArgument(),
            ExpressionContext => ReadChoice(rule),
            DisjunctionContext or ConjunctionContext =>
                new Junction(rule is DisjunctionContext, [.. rule.children.OfType<ParserRuleContext>().Select(Read)]),
            ComparisonContext or SumContext or ProductContext => new Infix(Read(rule.children[0]), LinksOf(rule)),
            PrimaryContext primary => ReadPrimary(primary),
            _ when rule.children[0] is ITerminalNode sign => new Prefix(sign.Symbol.Type, Read(rule.children[1])),
            _ => ReadPostfix((UnaryContext)rule),
        };
        return expression.Span.IsKnown ? expression : expression with { Span = excerpt.SpanOf(rule) };
    }

    public List<ArgumentSyntax> ReadArguments(ArgumentsContext? arguments) =>
        [.. arguments?.argument().Select(ReadArgument) ?? []];

    public string ReadLetName(BindingContext binding)
    {
        string name = binding.VARIABLE().GetText();
        if (PackageCatalog.PackageOf(name) is not null)
        {
            const string Message = "only a package's constants.tql defines its constants, as 'let $name'";
            diagnostics.Error(DiagnosticCode.NotAllowedHere, excerpt.SpanOf(binding.VARIABLE()), Message);
        }

        return name;
    }

    private ArgumentSyntax ReadArgument(ArgumentContext argument) =>
        new(argument.ChildCount == 1 ? null : Read(argument.children[0]), Read(argument.children[^1]));

    private List<Link> LinksOf(ParserRuleContext chain)
    {
        List<Link> links = [];
        for (int index = 1; index < chain.ChildCount; index += 2)
        {
            links.Add(new Link(((ITerminalNode)chain.children[index]).Symbol.Type, Read(chain.children[index + 1])));
        }

        return links;
    }

    private Choice ReadChoice(ParserRuleContext chain)
    {
        List<Option> options = [new Option(Read(chain.children[0]), Condition: null)];
        foreach (Link link in LinksOf(chain))
        {
            Option last = options[^1];
            if (link.Operator == ELSE)
            {
                options.Add(new Option(link.Operand, Condition: null));
            }
            else
            {
                Expression guarded = last.Condition is null
                    ? last.Value
                    : new Choice([last]) { Span = last.Value.Span.To(last.Condition.Span) };
                options[^1] = new Option(guarded, link.Operand);
            }
        }

        return new Choice(options);
    }

    private Expression ReadPostfix(UnaryContext unary)
    {
        Expression start = Read(unary.primary());
        List<PostfixStep> steps = [];
        if (start is Postfix inner)
        {
            start = inner.Start;
            steps.AddRange(inner.Steps);
        }

        foreach (SuffixContext suffix in unary.suffix())
        {
            if (suffix is not OptionalContext)
            {
                steps.Add(ReadStep(suffix));
            }
            else if (steps is [.., FieldStep or IndexStep])
            {
                steps[^1] = steps[^1] with { IsOptional = true };
            }
            else if (!MayBeField(unary.primary()) || steps is not [])
            {
                diagnostics.Error(
                    DiagnosticCode.NotAllowedHere, excerpt.SpanOf(suffix), "'?' must follow a field or an index");
            }
        }

        bool staysWhole = steps is [] || (start is OmittedField && !steps.OfType<MethodStep>().Any());
        Expression whole = start with { Span = excerpt.SpanOf(unary) };
        return staysWhole ? whole : new Postfix(start, steps);
    }

    /// <summary>Whether a <c>?</c> may follow, even if this call has passed a constant or <c>this</c>.</summary>
    private static bool MayBeField(PrimaryContext primary) => primary.Start.Type == VARIABLE;

    private Expression ReadVariable(IToken name) =>
        substitute?.Invoke(name.Text, excerpt.SpanOf(name)) ?? new LetReference(name.Text);

    private PostfixStep ReadStep(SuffixContext suffix)
    {
        if (suffix is MemberContext member)
        {
            PostfixStep step = ReadNamed(member.NAME(), member.group(), member);
            if (member.QUESTION() is null)
            {
                return step;
            }

            string help = $"write .{member.NAME().GetText()}?";
            diagnostics.Warning(DiagnosticCode.PoorStyle, step.Span, "'.?' is an old spelling", help);
            return step with { IsOptional = true };
        }

        Expression index = Read(((IndexContext)suffix).expression());
        return index is Literal { Value.Kind: ValueKind.String } name
            ? new FieldStep(name.Value.AsString(), excerpt.SpanOf(suffix))
            : new IndexStep(index, excerpt.SpanOf(suffix));
    }

    private PostfixStep ReadNamed(ITerminalNode name, GroupContext? group, ParserRuleContext whole) => group is null
        ? new FieldStep(name.GetText(), excerpt.SpanOf(whole))
        : new MethodStep(name.GetText(), excerpt.SpanOf(name), ReadArguments(group.arguments()), excerpt.SpanOf(whole));

    private Expression ReadPrimary(PrimaryContext primary) => primary switch
    {
        LiteralContext => new Literal(_literals.Read(primary.Start)),
        ReferenceContext { Start.Type: VARIABLE } => ReadVariable(primary.Start),
        ReferenceContext { Start.Type: METADATA } => new MetadataReference(primary.Start.Text[1..]),
        NamedContext named => ReadNamed(named.NAME(), named.group(), named) switch
        {
            MethodStep call => new FreeCall(call),
            var field => new Postfix(new This(IsImplicit: true) { Span = field.Span }, [field]),
        },
        ParenthesizedContext parenthesized => ReadArguments(parenthesized.group().arguments()) switch
        {
            [{ Left: null } only] => only.Value with { Span = excerpt.SpanOf(primary) },
            var several => new Group(several),
        },
        ListContext list => new ListLiteral([.. list.item().Select(ReadItem)]),
        RecordContext record => new RecordLiteral([.. record.field().Select(ReadField)]),
        FormatContext format => new FormatString([.. format.children.Skip(1).SkipLast(1).Select(ReadFormatPart)]),
        _ => new This(IsImplicit: false),
    };

    private Element ReadItem(ItemContext item) => new(Name: null, Read(item.expression()), item.Start.Type == SPREAD);

    private Element ReadField(FieldContext field) => new(
        field.Start.Type switch
        {
            SPREAD => null,
            NAME => field.Start.Text,
            _ => _literals.ReadName(field.Start),
        },
        Read(field.expression()),
        IsSpread: field.Start.Type == SPREAD);

    private Expression ReadFormatPart(IParseTree part) => part is ITerminalNode text
        ? new Literal(_literals.Read(text.Symbol)) { Span = excerpt.SpanOf(text) }
        : Read(((HoleContext)part).expression());
}
