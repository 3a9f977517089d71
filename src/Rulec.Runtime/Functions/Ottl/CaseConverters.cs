using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Converters that change the case of strings. Snake and camel case know only ASCII letters.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CaseConverters
{
    [RuleFunction(
        "ConvertCase",
        Summary = "Changes a string to `lower`, `upper`, `snake` or `camel` case.",
        Example = """ConvertCase("CPUUtilization", "snake")""",
        Result = "\"cpu_utilization\"")]
    public static string ConvertCase(string target, [Literal("lower", "upper", "snake", "camel")] string toCase) =>
        toCase switch
        {
            "lower" => ToLowerCase(target),
            "upper" => ToUpperCase(target),
            "snake" => ToSnakeCase(target),
            _ => ToCamelCase(target),
        };

    [RuleFunction(
        "ToLowerCase",
        Summary = "A string in lower case.",
        Example = """ToLowerCase("GET")""",
        Result = "\"get\"")]
    public static string ToLowerCase(string target) => CaseMapping.ToLower(target);

    [RuleFunction(
        "ToUpperCase",
        Summary = "A string in upper case.",
        Example = """ToUpperCase("get")""",
        Result = "\"GET\"")]
    public static string ToUpperCase(string target) => CaseMapping.ToUpper(target);

    [RuleFunction(
        "ToSnakeCase",
        Summary = "A string in lower case, with an underscore between its words. A run of digits is a word.",
        Example = """ToSnakeCase("K8sPodName")""",
        Result = "\"k_8_s_pod_name\"")]
    public static string ToSnakeCase(string target)
    {
        ReadOnlySpan<char> text = target.AsSpan().Trim();
        var snake = new StringBuilder(text.Length);
        for (int index = 0; index < text.Length; index++)
        {
            if (index > 0 && StartsWord(text[index - 1], text[index..]))
            {
                snake.Append('_');
            }

            snake.Append(IsSeparator(text[index]) ? '_' : ToLowerAscii(text[index]));
        }

        return snake.ToString();
    }

    [RuleFunction(
        "ToCamelCase",
        Summary = "The ASCII letters and digits of a string, with a capital at the start of each word.",
        Example = """ToCamelCase("http.status_code")""",
        Result = "\"HttpStatusCode\"")]
    public static string ToCamelCase(string target)
    {
        ReadOnlySpan<char> text = target.AsSpan().Trim();
        var camel = new StringBuilder(text.Length);
        for (int index = 0; index < text.Length; index++)
        {
            if (char.IsAsciiLetterOrDigit(text[index]))
            {
                camel.Append(CaseAfter(index == 0 ? ' ' : text[index - 1], text[index]));
            }
        }

        return camel.ToString();
    }

    private static bool StartsWord(char previous, ReadOnlySpan<char> rest)
    {
        if (!char.IsAsciiLetterOrDigit(previous) || !char.IsAsciiLetterOrDigit(rest[0]))
        {
            return false;
        }

        // In a run of capitals the last one starts the next word, as in JSONData.
        bool isBesideLowerCase = char.IsAsciiLetterLower(previous) || rest is [_, >= 'a' and <= 'z', ..];
        return char.IsAsciiDigit(previous) != char.IsAsciiDigit(rest[0])
            || (char.IsAsciiLetterUpper(rest[0]) && isBesideLowerCase);
    }

    private static char CaseAfter(char previous, char character)
    {
        if (IsSeparator(previous) || char.IsAsciiDigit(previous))
        {
            return char.ToUpperInvariant(character);
        }

        return char.IsAsciiLetterUpper(previous) ? ToLowerAscii(character) : character;
    }

    private static bool IsSeparator(char character) => character is ' ' or '_' or '-' or '.';

    private static char ToLowerAscii(char character) =>
        char.IsAscii(character) ? char.ToLowerInvariant(character) : character;
}
