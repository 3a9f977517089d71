using CsCheck;

namespace Rulec.Tests.Sets;

/// <summary>
/// Conditions that an index can use, and near misses, on so few fields and values that they often meet.
/// </summary>
internal static class RandomConditions
{
    private static readonly Gen<string> Field = Gen.OneOfConst("a", "b", "c");
    private static readonly Gen<string> Text = Gen.OneOfConst("", "a", "ab", "abc", "1", "true", "10.0.0.1", "1s");
    private static readonly Gen<string> Number = Gen.OneOfConst("0", "1", "2", "16777217", "9007199254740993");

    private static readonly Gen<Value> FieldValue = Gen.Frequency(
        (6, Text.Select(text => (Value)text)),
        (4, Gen.OneOfConst<Value>(0L, 1L, 2L, 12L, 16777217L, 9007199254740993L)),
        (2, Gen.OneOfConst<Value>(0.0, -0.0, 1.0, 1.5, 16777216.0, 9007199254740992.0)),
        (2, Gen.OneOfConst(Value.Null, true, Value.FromUInt(1), Value.FromDuration(1_000_000_000), "a"u8.ToArray())),
        (1, Gen.OneOfConst<Value>(new List<Value> { "a" }, new ValueMap { ["0"] = "a" }, new ValueMap { ["0"] = 1L })));

    /// <summary>A context with the same fields in its event and in its log's attributes. Some are absent.</summary>
    public static Gen<Context> Item { get; } = Gen.Select(Field, FieldValue).Array[2, 6].Select(fields =>
    {
        var context = new Context();
        foreach ((string name, Value value) in fields)
        {
            context.Event[name] = context.Log.Attributes[name] = context.Log.Body = value;
        }

        return context;
    });

    public static Gen<string> DataPrepper { get; } = Condition(
        "/{0} == \"{1}\"", "{2} == /{0}", "/{0} == {2}.0", "/{0} != {2}", "/{0} >= {2}", "/{0}/0 == \"{1}\"",
        "/{0} in {{\"{1}\", \"b\"}}", "/{0} in {{{2}, 1}}", "/{0} not in {{{2}}}", "/{0} in {{1,2,3,4,5,6,7,8,{2}}}",
        "startsWith(/{0}, \"{1}\")", "/{0} =~ \"{1}.*\"", "/{0} !~ \"{1}.*\"", "/{0} =~ \"(?i){1}B?\"",
        "length(/{0}) > {2}", "/{0} + 1 == {2}", "/{0}");

    public static Gen<string> Tql { get; } = Condition(
        "{0} == \"{1}\"", "{2} == {0}", "{0}? == {2}", "{0} != {2}", "{0} >= {2}", "{0}[\"0\"] == \"{1}\"",
        "{0} in [\"{1}\", {2}]", "{0} not in [{2}]", "{0} in \"{1}\"", "{0}.starts_with(\"{1}\")",
        "starts_with({0}, \"A{1}\", ignore_case=true)", "{0}.match_regex(\"^{1}\")", "{0}.match_regex(\"^{1}|c\")",
        "{0}.match_regex(\"{1}\")", "[1, {2}].count_if({0} => {0} == {2}) > 0", "{0}");

    public static Gen<string> Ottl { get; } = Condition(
        "log.attributes[\"{0}\"] == \"{1}\"", "{2} == log.attributes[\"{0}\"]", "log.attributes[\"{0}\"] != {2}",
        "log.attributes[\"{0}\"][\"0\"] == \"{1}\"", "log.attributes[\"{0}\"] >= {2}", "log.body == {2}",
        "log.body.string == \"{1}\"", "log.severity_number == {2}", "log.cache[\"{0}\"] == nil",
        "HasPrefix(log.attributes[\"{0}\"], \"{1}\")", "IsMatch(log.attributes[\"{0}\"], \"^{1}\")",
        "IsMatch(log.body, \"^{1}b?$\")", "Len(log.attributes[\"{0}\"]) > {2}");

    private static Gen<string> Condition(params string[] forms)
    {
        Gen<string> test = Gen.Select(
            Gen.OneOfConst(forms),
            Field,
            Text,
            Number,
            (form, field, text, number) => string.Format(null, form, field, text, number));
        return Gen.Recursive<string>((depth, inner) => depth >= 2
            ? test
            : Gen.Frequency(
                (4, test),
                (4, Gen.Select(inner, Gen.OneOfConst("and", "or"), inner, (a, op, b) => $"({a}) {op} ({b})")),
                (1, inner.Select(operand => $"not ({operand})"))));
    }
}
