using Antlr4.Runtime;
using Antlr4.Runtime.Misc;
using Rulec.Runtime.Text;

namespace Rulec.Syntax;

/// <summary>
/// Gives U+FFFD for half of a surrogate pair. As ANTLR words an error it may cut a pair, and throws on a half.
/// </summary>
internal sealed class WellFormedInput(string text) : AntlrInputStream(text)
{
    public override string GetText(Interval interval) => Utf8Text.WithoutLoneSurrogates(base.GetText(interval));
}
