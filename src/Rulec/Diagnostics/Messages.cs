namespace Rulec.Diagnostics;

/// <summary>The wording of the diagnostics that several stages or dialects report.</summary>
internal static class Messages
{
    public const string NestedTooDeeply = "the rule is nested too deeply";
    public const string NumberTooLarge = "the number is too large";
    public const string RemoveLastComma = "remove the last comma";
    public const string CompareWithEquals = "to compare, write ==";

    public static string TooLong(long most, string unit) => $"the rule is longer than {Prose.Count(most, unit)}";

    public static string NotAnOperator(string text) => $"'{text}' is not an operator";

    public static string TooManyArguments(string callee) => $"too many arguments to '{callee}'";

    public static string GivenTwice(string parameter) => $"'{parameter}' is given twice";

    public static string NoSuchParameter(string callee, string name) => $"'{callee}' has no parameter '{name}'";

    public static string WrongType(string parameter, string wanted, string found) =>
        $"'{parameter}' must be of type {wanted}, not {found}";
}
