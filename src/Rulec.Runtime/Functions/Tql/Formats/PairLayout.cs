using System.ComponentModel;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>How <c>parse_kv</c> finds its pairs.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PairLayout
{
    private PairLayout(KeyValueSplitter splitter) => Splitter = splitter;

    internal KeyValueSplitter Splitter { get; }

    public static PairLayout Prepare(
        ErrorSink errors,
        Pattern? fieldSplit = null,
        Pattern? valueSplit = null,
        string quotes = TqlTextParsers.StandardQuotes) =>
        HasSeveralGroups(fieldSplit) || HasSeveralGroups(valueSplit)
            ? errors.Fail<PairLayout>("a split can have at most one capturing group")
            : new PairLayout(new KeyValueSplitter(fieldSplit, valueSplit, quotes));

    // Group 0 is the whole match.
    private static bool HasSeveralGroups(Pattern? pattern) => pattern?.GroupNames.Count > 2;
}
