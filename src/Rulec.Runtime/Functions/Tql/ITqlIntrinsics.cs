namespace Rulec.Runtime.Functions.Tql;

/// <summary>
/// The signatures and documentation of the functions that take a lambda or a field path. They have no bodies, since
/// the compiler writes each out where it is called.
/// </summary>
internal interface ITqlIntrinsics
{
    [RuleFunction(
        "map",
        Summary = "Applies a lambda to each item of a list. Results of another type than most become null.",
        Example = "sizes.map(size => size * 2)",
        Input = """{"sizes": [1, 4]}""",
        Result = "[2, 8]")]
    static abstract Value Map(Value xs, Value function);

    [RuleFunction(
        "where",
        Summary = "Keeps the items of a list for which a lambda is true.",
        Example = "ports.where(port => port < 1024)",
        Input = """{"ports": [22, 8080, 443]}""",
        Result = "[22, 443]")]
    static abstract Value Where(Value xs, Value predicate);

    [RuleFunction(
        "count_if",
        Summary = "Counts the items of a list that are not null and for which a lambda is true.",
        Example = "codes.count_if(code => code >= 500)",
        Input = """{"codes": [200, 503, null, 500]}""",
        Result = "2")]
    static abstract Value CountIf(Value xs, Value predicate);

    [RuleFunction(
        "map_keys",
        Summary = "Renames the fields of a record with a lambda. If two names would be equal, none changes.",
        Example = "tags.map_keys(name => \"tag_\" + name)",
        Input = """{"tags": {"env": "prod"}}""",
        Result = """{tag_env: "prod"}""")]
    static abstract Value MapKeys(Value x, Value function);

    [RuleFunction(
        "sort",
        Summary = "With `cmp`, sorts a list by a lambda that says whether one item comes before another.",
        Example = "jobs.sort(cmp=(a, b) => a.rank < b.rank)",
        Input = """{"jobs": [{"rank": 2}, {"rank": 1}]}""",
        Result = "[{rank: 1}, {rank: 2}]")]
    static abstract Value Sort(Value xs, Value cmp, bool desc = false);

    [RuleFunction(
        "drop_null_fields",
        Summary = "Gives a record without its null fields, or without those at and below the given paths.",
        Example = "user.drop_null_fields(email)",
        Input = """{"user": {"email": null, "phone": null}}""",
        Result = "{phone: null}")]
    static abstract Value DropNullFields(Value x, params Value[] field);
}
