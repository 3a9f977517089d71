using Rulec.Model;
using Rulec.Runtime.Functions.Mtail;
using Rulec.Runtime.Operations;

namespace Rulec.Dialects.Mtail;

// A group is a slice of its subject. One that looks like a number is parsed at each use.
internal sealed partial class Translator
{
    private static readonly FieldPath LinePath = new("line");

    /// <summary>
    /// The matches around the code being translated, innermost last. Each use of a decorator has its own.
    /// </summary>
    private readonly List<ActiveMatch> _matches = [];

    private Variable? _line;

    /// <inheritdoc cref="CompileOptions.NotesMatches"/>
    public bool NotesMatches { get; init; }

    private Node[] LoadLine() =>
        _line is null ? [] : [_line.Store(Access.Read(LinePath, Call.To(typeof(Fields), nameof(Fields.Line))))];

    private Node TranslateMatch(MatchTerm term)
    {
        if (term.Subject is null)
        {
            RefuseInBegin(term, "a pattern by itself");
        }

        MatchSite site = term.Site;
        Node subject = term.Subject is null
            ? (_line ??= new Variable("line", typeof(ReadOnlySpan<char>))).Load()
            : TranslateAs(term.Subject, MtailType.String);
        var active =
            new ActiveMatch(site, new Captures(site.Syntax.GroupNames.Count), new Variable("is match", typeof(bool)));
        _matches.Add(active);
        Node match = new Match(site.Pattern, subject, active.Captures);
        if (NotesMatches && term.Subject is null)
        {
            Node note = Call.To(typeof(MetricAccess), nameof(MetricAccess.NoteMatch));
            match = new Conditional(match, new Block([note, Constant.True]), Constant.False);
        }

        return site.IsDoubted ? new Block([active.Outcome.Store(match), active.Outcome.Load()]) : match;
    }

    private Node TranslateGroup(GroupTerm group) =>
        Coercions.Convert(ReadGroup(group, isTest: false), group.Type.Value);

    private Node ReadGroup(GroupTerm group, bool isTest)
    {
        RefuseInBegin(group, "a group");
        const string NoMatch = "the pattern of this group did not match";
        Node failure = Coercions.Failure(NoMatch, isTest ? typeof(bool) : typeof(ReadOnlySpan<char>));

        // The match is missing only where an error took it out.
        if (_matches.FindLast(active => active.Site == group.Site) is not { } match)
        {
            return failure;
        }

        Node capture = new Capture(match.Captures, group.Number) { IsTest = isTest };
        return group.IsCertain ? capture : new Conditional(match.Outcome.Load(), capture, failure);
    }

    private sealed record ActiveMatch(MatchSite Site, Captures Captures, Variable Outcome);
}
