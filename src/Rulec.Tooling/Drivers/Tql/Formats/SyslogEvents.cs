using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using Rulec.Dialects.Tql;
using Rulec.Files;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Tooling.Input;

namespace Rulec.Tooling.Drivers;

/// <summary>
/// Reads syslog messages, each on a line or after its length. A line that is no message goes on the one before it, so
/// a message is handed on only when the next has come.
/// </summary>
internal sealed class SyslogEvents(LineReader input, EventDecoder decoder)
{
    private const string NoLength = "the syslog message does not start with its length, so the rest is not read";

    private readonly Value _countsOctets = decoder.Format.Options["octet_counting"];
    private readonly StringBuilder _continuation = new();

    private readonly TqlPath? _rawField =
        decoder.Format.Options[FormatOperator.FieldOption].TryGetList(out List<Value>? names)
            ? TqlPath.Create([.. names.Select(name => name.AsString())])
            : null;

    private (ValueMap Fields, string Text, InputPosition At)? _waiting;

    public void Read()
    {
        if (_countsOctets == true)
        {
            ReadFrames();
        }
        else
        {
            ReadLines();
        }

        Flush();
    }

    private void ReadLines()
    {
        while (!decoder.IsDone && input.TryReadText(out ReadOnlyMemory<char> line))
        {
            if (!line.IsEmpty)
            {
                Take(line.ToString(), mayHaveLength: _countsOctets.IsNull);
            }
        }
    }

    private void ReadFrames()
    {
        List<byte> bytes = [];
        for (long offset = 0; !decoder.IsDone && input.TryReadBytes(out ReadOnlySpan<byte> line); offset = input.Offset)
        {
            // A length counts the line breaks inside its message.
            bytes.AddRange(line);
            bytes.AddRange("\r\n"u8[^(int)Math.Min(2, input.Offset - offset - line.Length)..]);
            ReadOnlySpan<byte> rest = CollectionsMarshal.AsSpan(bytes);
            if (!TakeFrames(ref rest))
            {
                input.Observer.BadInput(input.Position, NoLength);
                return;
            }

            bytes.RemoveRange(0, bytes.Count - rest.Length);
        }

        if (bytes.Count > 0 && !decoder.IsDone)
        {
            input.Observer.BadInput(input.Position, "the syslog message is shorter than its length says");
        }
    }

    /// <summary>Takes the whole messages off the start of some bytes, and says no where a length is missing.</summary>
    private bool TakeFrames(ref ReadOnlySpan<byte> bytes)
    {
        while ((bytes = bytes.TrimStart("\r\n"u8)) is [_, ..])
        {
            if (!Utf8Parser.TryParse(bytes, out uint length, out int digits)
                || bytes[digits..] is not [(byte)' ', .. var rest]
                || length > input.MaxLineLength)
            {
                return false;
            }

            if (rest.Length < length)
            {
                break;
            }

            ReadOnlySpan<byte> message = rest[..(int)length];
            if (!Utf8.IsValid(message))
            {
                input.Observer.OddInput(input.Position, TextStreams.InvalidText);
            }

            Take(Encoding.UTF8.GetString(message.TrimEnd("\r\n"u8)), mayHaveLength: false);
            Flush();
            bytes = rest[(int)length..];
        }

        return true;
    }

    private void Take(string text, bool mayHaveLength)
    {
        Value parsed = TqlLogParsers.ParseSyslog(text, decoder.Options, decoder.Errors, mayHaveLength ? null : false);
        string? problem = decoder.TakeProblem();
        if (parsed.IsNull && _waiting is not null && _continuation.Length < input.MaxLineLength - text.Length)
        {
            _continuation.Append('\n').Append(text);
            return;
        }

        Flush();
        if (problem is not null)
        {
            input.Observer.OddInput(input.Position, problem);
        }

        if (parsed.TryGetMap(out ValueMap? fields))
        {
            _waiting = (fields, text, input.Position);
        }
        else
        {
            decoder.Deliver(new ValueMap { ["syslog_message"] = text }, "syslog.unknown", input.Position);
        }
    }

    private void Flush()
    {
        if (_waiting is not var (fields, text, at))
        {
            return;
        }

        bool isModern = fields.IndexOf("message") >= 0;
        string name = isModern ? "syslog.rfc5424"
            : fields.IndexOf("structured_data") >= 0 ? "syslog.rfc3164.structured"
            : "syslog.rfc3164";
        if (_continuation.Length > 0)
        {
            string key = isModern ? "message" : "content";
            fields[key] = (fields[key].Reference as string) + _continuation;
        }

        _rawField?.Set(fields, text + _continuation);
        _continuation.Clear();
        _waiting = null;
        decoder.Deliver(fields, name, at);
    }
}
