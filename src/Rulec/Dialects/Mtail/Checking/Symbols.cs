using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Patterns;

namespace Rulec.Dialects.Mtail;

/// <summary>Something that a program names.</summary>
internal abstract class Symbol(string name, SourceSpan span)
{
    public string Name { get; } = name;

    public SourceSpan Span { get; } = span;

    public bool IsUsed { get; set; }
}

internal sealed class MetricSymbol(string name, SourceSpan span, MetricKind kind) : Symbol(name, span)
{
    public MetricKind Kind { get; } = kind;

    public required bool IsHidden { get; init; }

    public string ExportedName { get; set; } = name;

    /// <summary>The name of each key, and the type of what was first used for it.</summary>
    public IReadOnlyList<(string Name, TypeSlot Type)> Keys { get; set; } = [];

    public IReadOnlyList<double> Buckets { get; set; } = [];

    public long Limit { get; set; }

    public TypeSlot Type { get; } = kind == MetricKind.Text ? MtailType.String : MtailType.Unknown;

    public bool IsExported => !IsHidden && Kind != MetricKind.Text;
}

/// <summary>A <c>const</c>. Its text is null if it has an error.</summary>
internal sealed class FragmentSymbol(string name, SourceSpan span, string? text) : Symbol(name, span)
{
    public string? Text { get; } = text;
}

internal sealed class DecoratorSymbol(string name, SourceSpan span) : Symbol(name, span)
{
    /// <summary>Null while the definition is being checked.</summary>
    public IReadOnlyList<Statement>? Body { get; set; }

    /// <summary>What is visible at <c>next</c>, and so in a decorated block. Null until <c>next</c> is found.</summary>
    public Scope? ScopeAtNext { get; set; }

    /// <summary>The matches that have certainly succeeded at <c>next</c>.</summary>
    public IReadOnlyList<MatchSite> MatchedAtNext { get; set; } = [];
}

/// <summary>A group, under its number or its name.</summary>
internal sealed class GroupSymbol(string name, MatchSite site, int number) : Symbol(name, site.Span)
{
    public MatchSite Site { get; } = site;

    public int Number { get; } = number;

    /// <summary>The match whose group gives the type. For a number, it is the first that had that number.</summary>
    public MatchSite TypeGiver { get; init; } = site;

    /// <summary>Whether this is the number of a group that also has a name.</summary>
    public bool IsNumberOfNamed => Site.Syntax.GroupNames[Number] is { } own && own != Name;
}

/// <summary>One place where a pattern is matched.</summary>
internal sealed class MatchSite(Prepared pattern, SourceSpan span)
{
    public Prepared Pattern { get; } = pattern;

    public SourceSpan Span { get; } = span;

    public ParsedPattern Syntax => Pattern.Recipe.Pattern!;

    /// <summary>Whether a group is used where the match may have failed, so that the outcome must be kept.</summary>
    public bool IsDoubted { get; set; }

    public CaptureTypes Types => field ??= new CaptureTypes(Syntax);
}
