using Antlr4.Runtime.Tree;
using Rulec.Analysis;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.DataPrepper;
using static Rulec.Syntax.DataPrepperParser;

namespace Rulec.Dialects.DataPrepper;

// Sets, and membership of them.
internal sealed partial class Translator
{
    private static Node IsIn(Term subject, Term set)
    {
        if (subject.IsCalculated || set.Members.Count > ValueSet.ScanLimit || !set.Members.All(Literals.IsLiteral))
        {
            Node sought = subject.IsCalculated ? subject.Node : subject.Plain;
            return Call.To(typeof(ValueSet), nameof(ValueSet.IsIn), sought, set.Node);
        }

        // A few literals are quickest compared one by one.
        return set.Members[0].Type == typeof(string)
            ? IsStringAnd(subject, text => Any(typeof(Equality), nameof(Equality.SameText), text))
            : Variable.Let("subject", subject.Plain, held => Any(typeof(ValueSet), nameof(ValueSet.IsMember), held));

        Node Any(Type owner, string test, Node value) =>
            Logical.Or([.. set.Members.Select(member => Call.To(owner, test, value, member))]);
    }

    private Term TranslateSet(SetContext set)
    {
        SourceSpan span = _excerpt.SpanOf(set);
        Term[] members = Array.ConvertAll(set.condition(), Translate);
        if (!CheckMembers(members))
        {
            return Term.Invalid(span);
        }

        Node[] nodes = Array.ConvertAll(members, member => member.Plain);
        Call create = Call.To(typeof(ValueSet), nameof(ValueSet.Create), NewArray.Of<Value>(nodes));
        return new Term(Preparation.Hoist(create, span, _diagnostics, _limits), span) { Members = nodes };
    }

    private bool CheckMembers(Term[] members)
    {
        int errorsBefore = _diagnostics.ErrorCount;
        Term? first = Array.Find(members, member => member.Sort is Sort.Boolean or Sort.Number or Sort.String);
        foreach (Term member in members)
        {
            _event.WarnIfMeantAsText(member);
            if (member.Sort is Sort.Null or Sort.Set)
            {
                string? help = member.Sort == Sort.Null ? "test for it apart, with == null" : null;
                TypeError(member.Span, $"a set cannot hold {member.Description}", help);
            }
            else if (first is not null && !member.CanBe(first.Sort))
            {
                TypeError(member.Span, $"a set cannot mix {first.Description} and {member.Description}");
            }
        }

        return _diagnostics.ErrorCount == errorsBefore;
    }

    private Term TranslateMembership(Term subject, MembershipContext membership)
    {
        foreach (ITerminalNode keyword in membership.children.OfType<ITerminalNode>())
        {
            Checked(keyword);
        }

        Term set = Translate(membership.primary());
        if (set.Sort != Sort.Set)
        {
            return set.Form == Form.Invalid
                ? set
                : TypeError(set.Span, "'in' needs a set on its right", "write a set in braces: {1, 2}");
        }

        IEnumerable<object?> literals = set.Members.Select(member => (member as Constant)?.Literal);
        subject = subject.ComparedWith(set.Members[0]);
        Node isIn = Hinted.OneOf(IsIn(subject, set), EventReader.SubjectOf(subject), literals);
        return Term.Of(membership.NOT() is null ? isIn : new Not(isIn), subject.Span.To(set.Span));
    }
}
