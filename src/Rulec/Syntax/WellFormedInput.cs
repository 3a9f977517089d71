using System.Text;
using Antlr4.Runtime;
using Antlr4.Runtime.Misc;

namespace Rulec.Syntax;

/// <summary>
/// Gives U+FFFD for half of a surrogate pair. As ANTLR words an error it may cut a pair, and throws on a half.
/// </summary>
internal sealed class WellFormedInput(string text) : AntlrInputStream(text)
{
    public override string GetText(Interval interval)
    {
        string part = base.GetText(interval);
        return part.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF')
            ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(part))
            : part;
    }
}
