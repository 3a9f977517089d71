using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Files;
using Rulec.Runtime.Json;
using Rulec.Runtime.Sets;
using Rulec.Runtime.Text;
using Rulec.Sets;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Explaining;

/// <summary>Shows how a set of routes is indexed, and what each route does with an input.</summary>
internal sealed class SetExplainer(AnalyzedSet set, CompileOptions options, TextWriter output)
{
    private readonly Explainer _explainer = new(set.Code, options, output);

    /// <summary>A rule of a set, as it would be outside it.</summary>
    public static AnalyzedRule AnalyzeAlone(SetEntry entry) => Pipeline.Analyze(entry.Translate(), entry.Span.Source!);

    public void WriteSummary()
    {
        List<SetMember> members = set.Plan.Members;
        int shapes = members.DistinctBy(member => member.Shape).Count();
        output.WriteLine($"{Prose.Count(members.Count, "route")} of {Prose.Count(shapes, "shape")}");
        foreach (SetMember member in members)
        {
            string keys = string.Join(" or ", member.Keys.Select(Describe));
            string name = ControlCharacters.Escape(member.Name);
            output.WriteLine($"  {name}: runs {(keys.Length == 0 ? "on every event" : $"where {keys}")}");
        }
    }

    [RequiresDynamicCode("It defines dynamic methods.")]
    public void WriteIL() => _explainer.WriteIL();

    /// <summary>Runs every route on each event, even those that the index would skip, to show why they fail.</summary>
    public void Trace(RunSession session)
    {
        var context = new Context();
        CompiledRule[] routes = [.. set.Entries.Select(AnalyzeAlone).Select(_explainer.CreateTracedRule)];
        session.ReadDocuments(TraceEvent);

        void TraceEvent(ReadOnlySpan<byte> json, InputPosition at)
        {
            context.LoadJson(json, session.Limits);
            Array.ForEach(routes, route => route.Predicate(context));
            _explainer.WriteTrace(at.ToString());
            output.Flush();
            session.Finish(context, at);
        }
    }

    private string Describe(IndexKey entry) => entry.Key.Kind switch
    {
        KeyKind.Text => $"{set.Subjects[entry.Subject]} is {JsonValueWriter.ToText(entry.Key.Text)}",
        KeyKind.Prefix => $"{set.Subjects[entry.Subject]} starts with {JsonValueWriter.ToText(entry.Key.Text)}",
        KeyKind.Number =>
            string.Create(CultureInfo.InvariantCulture, $"{set.Subjects[entry.Subject]} is {entry.Key.Number}"),
        _ => $"{set.Subjects[entry.Subject]} is not a string",
    };
}
