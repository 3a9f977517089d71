using System.Text;
using Rulec.Diagnostics;
using Rulec.Runtime.Text;

namespace Rulec.Cli.Tail;

/// <summary>
/// Reads flags as Go does: with one dash or two, a value after <c>=</c> or a space, and a switch's only after <c>=</c>.
/// A flag's action refuses a value by throwing <see cref="FormatException"/>.
/// </summary>
internal sealed class GoFlags
{
    private const string EndOfFlags = "--";

    private readonly OrderedDictionary<string, Flag> _flags = [];

    /// <summary>Two lines for each flag that has a description.</summary>
    public string Help
    {
        get
        {
            var text = new StringBuilder();
            foreach ((string name, Flag flag) in _flags.Where(entry => entry.Value.Description is not null))
            {
                text.Append($"  -{name} {flag.ValueName}".TrimEnd());
                text.Append("\n      ").Append(flag.Description).Append('\n');
            }

            return text.ToString();
        }
    }

    public void Add(string name, string valueName, string? description, Action<string> set) =>
        _flags.Add(name, new Flag(valueName, description, set));

    public void AddSwitch(string name, string? description, Action<bool> set) =>
        _flags.Add(name, new Flag(ValueName: null, description, text => set(ReadSwitch(text))));

    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public void Parse(IEnumerable<string> arguments)
    {
        var rest = new Queue<string>(arguments);
        while (rest.TryDequeue(out string? argument))
        {
            if (argument == EndOfFlags && rest.Count == 0)
            {
                return;
            }

            if (argument == EndOfFlags || argument is not ['-', _, ..])
            {
                throw new FormatException($"'{argument}' is not a flag; give a list with commas, and quote a glob");
            }

            string[] parts = argument[(argument[1] == '-' ? 2 : 1)..].Split('=', count: 2);
            string name = parts[0];
            Flag flag = Find(name);
            string value = parts switch
            {
                [_, string attached] => attached,
                _ when flag.ValueName is null => bool.TrueString,
                _ when rest.TryDequeue(out string? next) => next,
                _ => throw new FormatException($"-{name} needs a value"),
            };
            try
            {
                flag.Set(value);
            }
            catch (FormatException exception)
            {
                throw new FormatException($"-{name} cannot be '{value}': {exception.Message}", exception);
            }
        }
    }

    private static bool ReadSwitch(string text) =>
        GoBooleans.TryParse(text, out bool value) ? value : throw new FormatException("use true or false");

    private Flag Find(string name)
    {
        if (!_flags.TryGetValue(name, out Flag? flag))
        {
            string advice = Spelling.Suggest(name, _flags.Keys) is { } suggestion ? $" ({suggestion})" : "";
            throw new FormatException($"there is no flag -{name}{advice}");
        }

        return flag;
    }

    /// <summary>A switch has no name for its value.</summary>
    private sealed record Flag(string? ValueName, string? Description, Action<string> Set);
}
