using System.Text;
using Rulec.Runtime.Otlp;
using Rulec.Tooling.Input;
using Rulec.Tooling.Requests;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Playing;

/// <summary>The start of an input file, in any form that a run takes, as text for an editor.</summary>
internal sealed class InputText
{
    // The rest is room to type in.
    private const int MaxLength = Bounds.InputLength - (Bounds.InputLength / 8);

    private readonly StringBuilder _text = new();

    public bool IsCut { get; private set; }

    /// <summary>Reads the session's one input, and reports to the session what it cannot read.</summary>
    /// <param name="session">Has the input.</param>
    /// <param name="dialect">That of the rules, which says what the input holds.</param>
    /// <param name="signals">What OTLP protobuf is likely to hold.</param>
    public static InputText Read(RunSession session, Dialect dialect, Signal[] signals)
    {
        var input = new InputText();
        if (dialect is Dialect.Ottl or Dialect.BeTrace)
        {
            input.AddRequests(session, signals);
        }
        else
        {
            foreach (LineReader lines in session.OpenInputs())
            {
                input.AddLines(lines);
            }
        }

        // JSON must not end in the middle of a document. A pipe has no length, and cannot be read again.
        bool canCutAgain = new FileInfo(session.Sources[0].Name) is { Exists: true, Length: > 0 };
        bool mayBeJson = input.IsCut && dialect != Dialect.Mtail && input.StartsOpenJson();
        return canCutAgain && mayBeJson && ReadDocuments(session) is { _text.Length: > 0 } whole ? whole : input;
    }

    public override string ToString() => _text.ToString();

    private static InputText ReadDocuments(RunSession session)
    {
        var input = new InputText();
        new RunSession(session.Sources, Stream.Null, TextWriter.Null).ReadDocuments(
            (json, _) => input.Add(Encoding.UTF8.GetString(json)), () => input.IsCut);
        input.IsCut = true;
        return input;
    }

    /// <summary>Whether the first line was too long, or opens an array or an object that it does not close.</summary>
    private bool StartsOpenJson() =>
        ToString().Trim().Split('\n')[0].Trim() is "" or ['[', ..] or ['{', .., not '}'] or "{";

    private void AddLines(LineReader lines)
    {
        while (!IsCut && lines.TryReadText(out ReadOnlyMemory<char> line))
        {
            Add(line.Span);
        }
    }

    private void AddRequests(RunSession session, Signal[] signals)
    {
        using var reader = new RequestReader(new Interest([], signals), session.Limits);
        foreach (RequestFile file in RequestReader.OpenInputs(session))
        {
            if (file.Framing != Framing.Lines)
            {
                RequestBytes.Read(file, () => IsCut, (bytes, at) =>
                {
                    if (reader.Read(bytes, file, at, session) is not null)
                    {
                        Add(reader.Request.ToJson());
                    }
                });
            }
            else if (file.ReadLines() is { } lines)
            {
                AddLines(lines);
            }
        }
    }

    private void Add(ReadOnlySpan<char> line)
    {
        IsCut |= _text.Length + line.Length >= MaxLength;
        if (!IsCut)
        {
            _text.Append(line).Append('\n');
        }
    }
}
