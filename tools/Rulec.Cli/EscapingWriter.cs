using System.Text;
using Rulec.Runtime.Text;

namespace Rulec.Cli;

/// <summary>Passes text on with its control characters escaped, but for tabs and line breaks.</summary>
internal sealed class EscapingWriter(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) => inner.Write(ControlCharacters.EscapeInLines(value ?? ""));

    public override void WriteLine(string? value) => inner.WriteLine(ControlCharacters.EscapeInLines(value ?? ""));

    public override void WriteLine() => inner.WriteLine();

    public override void Flush() => inner.Flush();
}
