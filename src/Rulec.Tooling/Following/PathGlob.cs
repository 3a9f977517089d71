using System.Text;
using Rulec.Runtime.Patterns;

namespace Rulec.Tooling.Following;

/// <summary>A path whose parts may have Go's wildcards: <c>*</c>, <c>?</c>, <c>[a-z]</c> and <c>[^a-z]</c>.</summary>
internal sealed class PathGlob
{
    private readonly string _root;
    private readonly (string Name, Pattern? Wildcard)[] _parts;

    /// <exception cref="FormatException">A wildcard is malformed.</exception>
    public PathGlob(string text)
    {
        // The working folder is not part of the pattern, whatever characters its name has.
        Text = Path.GetFullPath(text);
        _root = Path.IsPathRooted(text) ? Path.GetPathRoot(Text)! : Environment.CurrentDirectory;
        _parts =
        [
            .. text[Path.GetPathRoot(text.AsSpan()).Length..]
                .Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar])
                .Select(part => (part, part.AsSpan().ContainsAny(@"*?[\") ? Compile(part) : null)),
        ];
    }

    /// <summary>The pattern as a full path.</summary>
    public string Text { get; }

    public bool IsLiteral => _parts.All(part => part.Wildcard is null);

    /// <summary>The full paths that match. A part without wildcards is taken on trust, so they may not exist.</summary>
    public IEnumerable<string> Expand(Func<string, IEnumerable<string>> namesIn)
    {
        IEnumerable<string> paths = [_root];
        foreach ((string literal, Pattern? wildcard) in _parts)
        {
            paths =
                from folder in paths
                from name in wildcard is null ? [literal] : namesIn(folder).Where(entry => wildcard.IsMatch(entry))
                select Path.Join(folder, name);
        }

        return paths.Select(Path.GetFullPath);
    }

    private static Pattern Compile(string part)
    {
        var regex = new StringBuilder("(?s)^");
        bool isEscaped = false;
        bool isInClass = false;
        Rune previous = default;
        foreach (Rune character in part.EnumerateRunes())
        {
            int special = isEscaped ? 0 : character.Value;
            regex.Append(special switch
            {
                '\\' => "",
                '*' when !isInClass => ".*",
                '?' when !isInClass => ".",
                '[' when !isInClass => "[",
                '^' when isInClass && previous.Value == '[' => "^",
                '-' or ']' when isInClass => character.ToString(),
                _ => FormattableString.Invariant($@"\x{{{character.Value:X}}}"),
            });
            isInClass = special == '[' || (isInClass && special != ']');
            isEscaped = special == '\\';
            previous = character;
        }

        return !isEscaped && Pattern.TryGetCached($"{regex}$", PatternFlavor.Re2, out Pattern? pattern, out _)
            ? pattern
            : throw new FormatException($"'{part}' is not a valid glob");
    }
}
