namespace Rulec;

// JSON has no times or addresses, so a reader cannot tell whether a string is meant as one. A rule can tell that of the
// strings that it makes. A text keeps the mark of the reader while it is only copied, and is otherwise like any text.
public readonly partial struct Value
{
    private const long ReadFromJson = 1 << 10;

    internal bool IsJsonString => _reference is string && (_bits & ReadFromJson) != 0;

    internal static Value FromJsonString(string text) => new(text, (long)ValueKind.String | ReadFromJson);
}
