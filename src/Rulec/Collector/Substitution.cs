using System.Text;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>
/// Replaces <c>$$</c> and <c>${env:NAME}</c> in the scalars of a file, as the Collector does before any component
/// reads them. Text that was put in stands, for diagnostics, where its reference does.
/// </summary>
internal sealed class Substitution(Compilation compilation)
{
    private const int MaxDepth = 16;
    private const int MaxInsertedLength = 1024 * 1024;
    private const string Scheme = "env:";
    private const string FileScheme = "file:";
    private const string DefaultMark = ":-";

    private long _insertedLength;

    /// <summary>The text of a scalar, or null after reporting a reference that cannot be replaced.</summary>
    public Excerpt? Expand(YamlScalar scalar)
    {
        int[] written = ScalarOffsets.Of(scalar);
        var text = new StringBuilder();
        List<int> offsets = [];
        for (int index = 0, length; index < scalar.Text.Length; index += length)
        {
            ReadOnlySpan<char> rest = scalar.Text.AsSpan(index);
            length = UnitLength(rest);
            var span = new SourceSpan(compilation.Source, written[index], written[index + length] - written[index]);
            if (!TryAppend(text, rest[..length], span, depth: 0))
            {
                return null;
            }

            offsets.AddRange(Enumerable.Repeat(span.Start, text.Length - offsets.Count));
        }

        offsets.Add(written[^1]);
        return new Excerpt(text.ToString(), compilation.Source, offset => offsets[offset]);
    }

    /// <summary>The length of the escape, the reference or the one character that a text starts with.</summary>
    private static int UnitLength(ReadOnlySpan<char> text)
    {
        if (text is not ['$', '{', ..])
        {
            return text is ['$', '$', ..] ? 2 : 1;
        }

        int open = 0;
        for (int index = 1; index < text.Length; index++)
        {
            if (text[index] == '{' && text[index - 1] == '$')
            {
                open++;
            }
            else if (text[index] == '}' && --open == 0)
            {
                return index + 1;
            }
        }

        // A reference that is never closed is ordinary text.
        return text.Length;
    }

    private static bool IsName(string name) =>
        name is [not (>= '0' and <= '9'), ..] && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');

    private bool TryAppend(StringBuilder text, ReadOnlySpan<char> unit, SourceSpan span, int depth)
    {
        if (unit is not ['$', '{', .. var inside, '}'])
        {
            text.Append(unit is "$$" ? "$" : unit);
            return true;
        }

        if (LookUp(inside.ToString(), span) is not { } value)
        {
            return false;
        }

        _insertedLength += value.Length;
        if (depth >= MaxDepth || _insertedLength > MaxInsertedLength)
        {
            compilation.Diagnostics.Error(
                DiagnosticCode.LimitExceeded, span, "the variables nest too deeply, or stand for too much text");
            return false;
        }

        // A value, or a default, may hold references of its own.
        for (int index = 0, length; index < value.Length; index += length)
        {
            length = UnitLength(value.AsSpan(index));
            if (!TryAppend(text, value.AsSpan(index, length), span, depth + 1))
            {
                return false;
            }
        }

        return true;
    }

    private string? LookUp(string reference, SourceSpan span)
    {
        DiagnosticBag diagnostics = compilation.Diagnostics;
        Func<string, string?>? readFile = compilation.Options.FileResolver;
        if (readFile is not null && reference.StartsWith(FileScheme, StringComparison.Ordinal))
        {
            string path = reference[FileScheme.Length..];
            string? text = readFile(path);
            if (text is null)
            {
                diagnostics.Error(DiagnosticCode.UnknownName, span, $"the file '{path}' cannot be read");
            }

            return text;
        }

        bool hasScheme = reference.StartsWith(Scheme, StringComparison.Ordinal);
        if (!hasScheme && reference.Split(':') is [string other, _, ..])
        {
            string known = readFile is null ? "'env' is" : "'env' and 'file' are";
            diagnostics.Error(
                DiagnosticCode.NotSupported, span, $"the provider '{other}' is not supported; only {known}");
            return null;
        }

        string[] parts = reference[(hasScheme ? Scheme.Length : 0)..].Split(DefaultMark, 2);
        string name = parts[0];
        if (!IsName(name))
        {
            string help = $"to keep the dollar sign, as for a group of a pattern, write $${{{reference}}}";
            diagnostics.Error(
                DiagnosticCode.InvalidLiteral, span, $"'{name}' is not the name of an environment variable", help);
            return null;
        }

        if ((compilation.Options.EnvironmentResolver?.Invoke(name) ?? parts.ElementAtOrDefault(1)) is { } value)
        {
            return value;
        }

        if (compilation.Options.EnvironmentResolver is null)
        {
            diagnostics.Error(
                DiagnosticCode.UnknownName,
                span,
                $"there is no environment to read '{name}' from",
                "set CompileOptions.EnvironmentResolver");
            return null;
        }

        diagnostics.Warning(
            DiagnosticCode.SurprisingMeaning,
            span,
            $"the environment variable '{name}' is not set, so it stands for nothing");
        return "";
    }
}
