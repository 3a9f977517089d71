namespace Rulec.Tooling.Editing;

internal static class Markdown
{
    private const string Fence = "```";

    /// <summary>A block of code, in a fence that nothing in it can close.</summary>
    public static string Code(string text)
    {
        string fence = Fence;
        while (text.Contains(fence, StringComparison.Ordinal))
        {
            fence += fence;
        }

        return $"{fence}\n{text}\n{fence}";
    }

    public static string WithoutFences(string markdown) =>
        string.Join('\n', markdown.Split('\n').Where(line => !line.StartsWith(Fence, StringComparison.Ordinal)));

    /// <summary>Code, and then what there is to say of it.</summary>
    public static string Entry(string code, string? documentation) =>
        documentation is null ? Code(code) : $"{Code(code)}\n\n{documentation}";
}
