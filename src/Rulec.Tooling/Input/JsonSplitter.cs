using System.Buffers;
using System.Text.Json;
using Rulec.Diagnostics;
using Rulec.Files;

namespace Rulec.Tooling.Input;

/// <summary>
/// Is fed JSON a line at a time, and hands on each top-level value without its white space. An array at the top is
/// handed on item by item. Bad JSON throws <see cref="JsonException"/>.
/// </summary>
internal sealed class JsonSplitter(JsonHandler handle, RuleLimits limits)
{
    private readonly ArrayBufferWriter<byte> _document = new();
    private readonly int _maxDepth = limits.UsableDepth;
    private JsonReaderState _state = new(new JsonReaderOptions { AllowMultipleValues = true, MaxDepth = int.MaxValue });

    // The reader consumes a comma, or a name before its colon, only with the token after it.
    private byte[] _unconsumed = [];
    private InputPosition _start;
    private int _openContainers;
    private bool _isInTopArray;

    public bool IsBetweenDocuments => _openContainers == 0 && !_isInTopArray;

    /// <summary>How much the next feeding will have to read again.</summary>
    public int UnconsumedLength => _unconsumed.Length;

    public void Feed(ReadOnlySpan<byte> line, InputPosition at, bool endsLine = true)
    {
        byte[] text = [.. _unconsumed, .. line, .. endsLine ? "\n"u8 : []];
        var reader = new Utf8JsonReader(text, isFinalBlock: false, _state);
        while (reader.Read())
        {
            Take(ref reader, at);
        }

        _unconsumed = text.AsSpan((int)reader.BytesConsumed).TrimEnd(endsLine ? " \t\r\n"u8 : []).ToArray();
        _state = reader.CurrentState;
        if ((long)_document.WrittenCount + _unconsumed.Length > limits.LineLength)
        {
            throw new JsonException($"the document is longer than {Prose.Count(limits.LineLength, "byte")}");
        }

        if (endsLine && IsBetweenDocuments && _unconsumed.Length > 0)
        {
            throw new JsonException("not valid JSON: the line ends inside a value");
        }
    }

    private void Take(ref Utf8JsonReader reader, InputPosition at)
    {
        if (reader is { CurrentDepth: 0, TokenType: JsonTokenType.StartArray or JsonTokenType.EndArray })
        {
            _isInTopArray = reader.TokenType == JsonTokenType.StartArray;
            return;
        }

        _start = _document.WrittenCount == 0 ? at : _start;
        Append(reader.TokenType, reader.ValueSpan);
        if (_openContainers > _maxDepth)
        {
            throw new JsonException($"the document nests more than {Prose.Count(_maxDepth, "level")} deep");
        }

        if (_openContainers == 0)
        {
            handle(_document.WrittenSpan, _start);
            _document.ResetWrittenCount();
        }
    }

    private void Append(JsonTokenType token, ReadOnlySpan<byte> raw)
    {
        bool closes = token is JsonTokenType.EndObject or JsonTokenType.EndArray;
        if (!closes && _document.WrittenSpan is [.., not ((byte)'{' or (byte)'[' or (byte)':')])
        {
            _document.Write(","u8);
        }

        ReadOnlySpan<byte> quote = token is JsonTokenType.String or JsonTokenType.PropertyName ? "\""u8 : [];
        _document.Write(quote);
        _document.Write(raw);
        _document.Write(quote);
        _document.Write(token == JsonTokenType.PropertyName ? ":"u8 : []);
        _openContainers += token is JsonTokenType.StartObject or JsonTokenType.StartArray ? 1 : 0;
        _openContainers -= closes ? 1 : 0;
    }
}
