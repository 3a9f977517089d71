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
    [GeneratedRegex(@"\A(/[A-Za-z0-9_.@]+)+/?\z")]
    private static partial Regex NeedsNoQuotes { get; }

    /// <summary>Reads a term's field apart from its rule, for a hint; null if the term is not a pointer.</summary>
    public static Func<Node>? SubjectOf(Term term) =>
        term is { IsPointer: true, Node: FieldRead read } ? () => read : null;

    public static Term Read(IReadOnlyList<string> keys, SourceSpan span)
    {
        PathStep[] steps = [.. keys.Select(key => new PathStep(key, AsIndex(key), span))];
        var path = new FieldPath(FieldPath.EventRoot, keys);
        var read = new FieldRead(path, steps, (parent, at) => TakeStep(parent, steps[at])) { IsQuiet = true };
        return Term.Of(read, span);
    }

    public static Term ReadBare(string pointer, SourceSpan span) =>
        Read(pointer[1..].Split('/'), span) with { Form = Form.Pointer };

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

    private static Call TakeStep(Node parent, PathStep step)
    {
        Node key = Prepared.Key(step.Key!);
        if (parent.Type == typeof(ValueMap))
        {
            return Call.To(typeof(Fields), nameof(Fields.Get), parent, key);
        }

        return step.Index is { } index
            ? Call.To(typeof(Pointers), nameof(Pointers.Child), parent, key, Constant.Of((int)index))
            : Call.To(typeof(Pointers), nameof(Pointers.Child), parent, key);
    }

    private static int? AsIndex(string key) =>
        key is not ['0', _, ..] && int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
            ? index
            : null;

    private void WarnOfQuotes(SourceSpan span, string fixForField) => diagnostics.Warning(
        DiagnosticCode.SurprisingMeaning,
        span,
        "quoted text that starts with '/' is a pointer, so this reads a field",
        $"for the text, write \"\"{span.Text}\"\"; for the field, {fixForField}");
}
