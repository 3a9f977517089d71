namespace Rulec.Tooling.Playing;

/// <summary>How much a page may send and is sent. Lengths are in characters.</summary>
internal static class Bounds
{
    public const int InputLength = 1024 * 1024;

    /// <summary>Each outcome has its own share, so that a rare one shows wherever it is in the input.</summary>
    public const int ItemsOfAnOutcome = 200;

    /// <summary>All the items that are shown, together.</summary>
    public const int ItemsLength = 4 * 1024 * 1024;

    /// <summary>The changes, steps or spans of one item.</summary>
    public const int RowsOfAnItem = 300;

    public const int EventsOfAnItem = 20;
    public const int RepeatsOfAStep = 50;
    public const int ValueLength = 400;
    public const int Metrics = 1000;
    public const int Buckets = 50;
    public const int Problems = 200;

    /// <summary>The output, the tree or the IL.</summary>
    public const int TextLength = 256 * 1024;

    public const int Cases = 200;
    public const int CaseLength = 16 * 1024 * 1024;

    public static readonly TimeSpan RunTime = TimeSpan.FromSeconds(10);

    public static string Cut(string text, int maxLength = ValueLength) =>
        text.Length <= maxLength ? text : text[..maxLength] + "…";
}
