namespace Rulec.Runtime.Streams;

/// <summary>How a rule wants its input read or its output written. That is left to whoever has the files.</summary>
/// <param name="Name">What the rule calls it.</param>
/// <param name="Options">The arguments that the rule gives it, by name. JSON can hold them.</param>
internal sealed record DataFormat(string Name, ValueMap Options)
{
    /// <summary>Whether it is JSON with no options, which changes nothing for a caller that has the events.</summary>
    public bool IsPlainJson => Options.Count == 0 && Name.EndsWith("json", StringComparison.Ordinal);
}
