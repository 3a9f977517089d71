using Rulec.Runtime.Text;

namespace Rulec.Files;

/// <summary>A line of an input, counted from 1. Line 0 stands for the input as a whole.</summary>
internal readonly record struct InputPosition(string Name, long Line)
{
    public override string ToString() =>
        ControlCharacters.Escape(Line == 0 ? $"{Name}" : FormattableString.Invariant($"{Name}({Line})"));
}
