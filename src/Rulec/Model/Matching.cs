namespace Rulec.Model;

/// <summary>Where a <see cref="Match"/> leaves its groups for the <see cref="Capture"/> nodes after it.</summary>
internal sealed class Captures(int groupCount)
{
    /// <summary>The number of groups, the whole match included.</summary>
    public int GroupCount { get; } = groupCount;
}

/// <summary>Whether a constant pattern that needs no backtracking matches a span of text.</summary>
internal sealed record Match(Prepared Pattern, Node Input, Captures? Captures = null) : Node
{
    public Prepared Pattern { get; } = Pattern.Recipe.Pattern is { IsLinear: true }
        ? Pattern
        : throw new ArgumentException("Only a constant, linear pattern has a node of its own.", nameof(Pattern));

    public Node Input { get; private init; } = Input.As(typeof(ReadOnlySpan<char>));

    public override Type Type => typeof(bool);

    public override Node[] Children => [Input];

    public override Node WithChildren(Node[] children) => this with { Input = children[0] };
}

/// <summary>The text of a group, which is empty if it took no part. Its match must have run and succeeded.</summary>
internal sealed record Capture(Captures Captures, int Group) : Node
{
    /// <summary>Whether it gives not the text, but whether the group took part.</summary>
    public bool IsTest { get; init; }

    public override Type Type => IsTest ? typeof(bool) : typeof(ReadOnlySpan<char>);
}
