using System.Globalization;
using System.Text;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Formats;

/// <summary>A field that a grok expression captures.</summary>
/// <param name="Name">The name of the field, or null for a group that has none.</param>
/// <param name="Conversion">The type that the expression asks for, if any.</param>
internal sealed record GrokField(string? Name, string? Conversion = null);

/// <summary>What to capture for a reference that names no field, such as <c>%{INT}</c>.</summary>
internal enum UnnamedReferences
{
    Skip,
    CaptureByPatternName,
    CaptureByNumber,
}

/// <summary>
/// Turns a grok expression into a regular expression. Field names may repeat and may hold any character, so each named
/// group is renamed for its place in <see cref="Fields"/>.
/// </summary>
internal sealed class GrokExpander(GrokLibrary library, UnnamedReferences unnamed)
{
    private const string GroupPrefix = "field";

    /// <summary>How far to look for the end of a reference, so that many unclosed ones stay cheap.</summary>
    private const int MaxReferenceLength = 512;

    private readonly StringBuilder _regex = new();
    private readonly List<string> _expanding = [];

    public List<GrokField> Fields { get; } = [];

    /// <summary>Why the expression cannot be expanded, or null.</summary>
    public string? Problem { get; private set; }

    public string Expand(string expression)
    {
        Append(expression);
        return _regex.ToString();
    }

    /// <summary>The field of a group in the expansion.</summary>
    public GrokField FieldOf(string? groupName) =>
        groupName is not null
        && groupName.StartsWith(GroupPrefix, StringComparison.Ordinal)
        && int.TryParse(groupName.AsSpan(GroupPrefix.Length), CultureInfo.InvariantCulture, out int index)
        && index < Fields.Count
            ? Fields[index]
            : new GrokField(groupName);

    private static bool IsPatternName(ReadOnlySpan<char> name) =>
        !name.IsEmpty && name.ToString().All(static letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');

    /// <summary>
    /// Turns <c>[a][b]</c>, as Logstash writes a path, and <c>a___b</c>, as a group name must, into <c>a.b</c>.
    /// </summary>
    private static string Dotted(string name) => name is ['[', .., ']']
        ? name[1..^1].Replace("][", ".", StringComparison.Ordinal)
        : name.Replace("___", ".", StringComparison.Ordinal);

    /// <summary>The text between an opening at the very start and the next closing character, or null.</summary>
    private static string? Enclosed(ReadOnlySpan<char> text, string opening, char closing)
    {
        text = text[..Math.Min(text.Length, MaxReferenceLength)];
        return text.StartsWith(opening) && text[opening.Length..].IndexOf(closing) is > 0 and int length
            ? text.Slice(opening.Length, length).ToString()
            : null;
    }

    private void Append(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && Problem is null)
        {
            int length = TryAppendReference(text)
                ?? TryAppendGroup(text)
                ?? TryAppendBackReference(text)
                ?? AppendPlain(text);
            text = text[length..];
            if (Math.Max(_regex.Length, text.Length) > PatternParser.UsualSize)
            {
                Problem ??= "it is too large";
            }
        }
    }

    private int AppendPlain(ReadOnlySpan<char> text)
    {
        int length = text is ['\\', '\\' or '(', ..] ? 2 : 1;
        _regex.Append(text[..length]);
        return length;
    }

    private int? TryAppendGroup(ReadOnlySpan<char> text)
    {
        string opening = text.StartsWith("(?P") ? "(?P<" : "(?<";
        if (Enclosed(text, opening, '>') is not [not ('=' or '!'), ..] name)
        {
            return null;
        }

        OpenGroup(new GrokField(Dotted(name)));
        return opening.Length + name.Length + 1;
    }

    private int? TryAppendBackReference(ReadOnlySpan<char> text)
    {
        const string Opening = @"\k<";
        if (Enclosed(text, Opening, '>') is not { } name)
        {
            return null;
        }

        int index = Fields.FindLastIndex(known => known.Name == Dotted(name));
        _regex.Append(Opening).Append(index < 0 ? name : GroupName(index)).Append('>');
        return Opening.Length + name.Length + 1;
    }

    private int? TryAppendReference(ReadOnlySpan<char> text)
    {
        const string Opening = "%{";
        const int MostParts = 3;
        if (Enclosed(text, Opening, '}') is not { } reference)
        {
            return null;
        }

        string[] parts = reference.Split(':', MostParts);
        if (!IsPatternName(parts[0]))
        {
            return null;
        }

        OpenGroup(parts switch
        {
            [_, { Length: > 0 } name, .. var rest] => new GrokField(Dotted(name), rest.FirstOrDefault()),

            // The libraries' own building blocks start with an underscore, and are never reported.
            [['_', ..], ..] => null,
            _ when unnamed == UnnamedReferences.Skip => null,
            _ => new GrokField(unnamed == UnnamedReferences.CaptureByNumber ? null : parts[0]),
        });
        AppendDefinition(parts[0]);
        _regex.Append(')');
        return Opening.Length + reference.Length + 1;
    }

    private void AppendDefinition(string name)
    {
        if (library.Find(name) is not { } definition)
        {
            Problem = $"there is no pattern named '{name}'";
        }
        else if (_expanding.Contains(name))
        {
            Problem = $"the pattern '{name}' refers to itself";
        }
        else if (_expanding.Count == PatternParser.MaxDepth)
        {
            Problem = $"it nests more than {PatternParser.MaxDepth} deep";
        }
        else
        {
            _expanding.Add(name);
            Append(definition);
            _expanding.RemoveAt(_expanding.Count - 1);
        }
    }

    private static string GroupName(int index) => string.Create(CultureInfo.InvariantCulture, $"{GroupPrefix}{index}");

    private void OpenGroup(GrokField? captured)
    {
        _regex.Append(captured is null ? "(?:" : $"(?<{GroupName(Fields.Count)}>");
        if (captured is not null)
        {
            Fields.Add(captured);
        }
    }
}
