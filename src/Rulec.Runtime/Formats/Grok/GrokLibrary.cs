namespace Rulec.Runtime.Formats;

/// <summary>Named grok patterns. A library may add to another, and its own definitions win.</summary>
internal sealed class GrokLibrary(GrokLibrary? parent)
{
    private readonly Dictionary<string, string> _definitions = [];

    /// <summary>The patterns that match what the Collector's do.</summary>
    public static GrokLibrary Standard => field ??= Load(Load(parent: null, "Basic.grok"), "Products.grok");

    /// <summary>The same names, but matching what Logstash's do where that differs.</summary>
    public static GrokLibrary Logstash => field ??= Load(Standard, "Logstash.grok");

    public IEnumerable<string> Names => _definitions.Keys.Union(parent?.Names ?? []);

    public string? Find(string name) => _definitions.GetValueOrDefault(name) ?? parent?.Find(name);

    public void Define(string name, string pattern) => _definitions[name] = pattern;

    /// <summary>
    /// Adds a definition for each line that has a name, a space and a pattern. Empty lines and <c>#</c> comments are
    /// passed over. It gives the first line of any other form, or null.
    /// </summary>
    public string? DefineAll(string lines)
    {
        foreach (ReadOnlySpan<char> indented in lines.AsSpan().EnumerateLines())
        {
            ReadOnlySpan<char> line = indented.TrimStart();
            if (line is [] or ['#', ..])
            {
                continue;
            }

            int space = line.IndexOfAny(' ', '\t');
            if (space < 0)
            {
                return line.ToString();
            }

            Define(line[..space].ToString(), line[space..].TrimStart().ToString());
        }

        return null;
    }

    private static GrokLibrary Load(GrokLibrary? parent, string resource)
    {
        using var reader = new StreamReader(typeof(GrokLibrary).Assembly.GetManifestResourceStream(resource)!);
        var library = new GrokLibrary(parent);

        // In these files an indented line continues the one above.
        library.DefineAll(reader.ReadToEnd().Replace("\n    ", "", StringComparison.Ordinal));
        return library;
    }
}
