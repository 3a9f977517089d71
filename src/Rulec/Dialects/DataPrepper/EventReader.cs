using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Runtime.Operations;

namespace Rulec.Dialects.DataPrepper;

/// <summary>Turns the JSON pointers of one rule into reads of the event.</summary>
internal sealed partial class EventReader(DiagnosticBag diagnostics)
{
    // The first pointer is read whatever happens, and is often read again, as in /status >= 200 and /status < 300.
    // So it is read once, before all else.
    private (FieldPath Path, Store Store)? _first;

    [GeneratedRegex(@"\A(/[A-Za-z0-9_.@]+)+/?\z")]
    private static partial Regex NeedsNoQuotes { get; }

    /// <summary>Reads a term's field apart from its rule, for a hint; null if the term is not a pointer.</summary>
    public static Func<Node>? SubjectOf(Term term) =>
        term is { IsPointer: true, Node: Access { Path: var path } } ? () => Access.Read(path, Follow(path)) : null;

    public Term ReadBare(SourceSpan span) => Read(span.Text[1..].Split('/'), span) with { Form = Form.Pointer };

    public Term ReadQuoted(string pointer, SourceSpan span)
    {
        Term term = Read(KeysOf(pointer), span) with { Form = Form.QuotedPointer };
        if (NeedsNoQuotes.IsMatch(pointer))
        {
            WarnOfQuotes(span, $"write {pointer.TrimEnd('/')}");
        }

        return term;
    }

    /// <summary>Warns of a quoted pointer that stands where text is the more likely meaning.</summary>
    public void WarnIfMeantAsText(Term term)
    {
        if (term.Form == Form.QuotedPointer)
        {
            WarnOfQuotes(term.Span, "put it in parentheses");
        }
    }

    /// <summary>A whole rule, with the read that has to come before it.</summary>
    public Node Around(Node body) => _first is { } first ? new Block([first.Store, body]) : body;

    private static List<string> KeysOf(string pointer)
    {
        List<string> keys = [];
        var key = new StringBuilder();
        for (ReadOnlySpan<char> rest = pointer.AsSpan(1); rest is not ([] or ['/']);)
        {
            if (rest[0] == '/')
            {
                keys.Add(key.ToString());
                key.Clear();
                rest = rest[1..];
                continue;
            }

            (char character, int length) = rest switch
            {
                ['\\', '/' or '"' or '\'' or '\\', ..] => (rest[1], 2),
                ['~', '0', ..] => ('~', 2),
                ['~', '1', ..] => ('/', 2),
                _ => (rest[0], 1),
            };
            key.Append(character);
            rest = rest[length..];
        }

        keys.Add(key.ToString());
        return keys;
    }

    private static Node Follow(FieldPath path)
    {
        Node fields = Call.To(typeof(Fields), nameof(Fields.Event));
        var chain = new Chain(Call.To(typeof(Fields), nameof(Fields.Get), fields, Prepared.Key(path.Keys[0])));
        foreach (string key in path.Keys.Skip(1))
        {
            chain.Extend(parent => AsIndex(key) is { } index
                ? Call.To(typeof(Pointers), nameof(Pointers.Child), parent, Prepared.Key(key), Constant.Of(index))
                : Call.To(typeof(Pointers), nameof(Pointers.Child), parent, Prepared.Key(key)));
        }

        return chain.Finish();
    }

    private static int? AsIndex(string key) =>
        key is not ['0', _, ..] && int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
            ? index
            : null;

    private Term Read(IReadOnlyList<string> keys, SourceSpan span)
    {
        var path = new FieldPath(FieldPath.EventRoot, keys);
        _first ??= (path, new Variable(span.Text, typeof(Value)).Store(Follow(path)));
        Node value = _first.Value.Path.Keys.SequenceEqual(keys) ? _first.Value.Store.Variable.Load() : Follow(path);
        return Term.Of(Access.Read(path, value), span);
    }

    private void WarnOfQuotes(SourceSpan span, string fixForField) => diagnostics.Warning(
        DiagnosticCode.SurprisingMeaning,
        span,
        "quoted text that starts with '/' is a pointer, so this reads a field",
        $"for the text, write \"\"{span.Text}\"\"; for the field, {fixForField}");
}
