using CsCheck;

namespace Rulec.Tests.Typed;

/// <summary>Orders, and rules about them. No double is whole, since JSON would make an integer of it.</summary>
internal static class RandomOrders
{
    private static readonly string[] Paths =
    [
        "total", "count", "bytes", "shelf", "serial", "weight", "ratio", "isPaid", "isGift", "note", "id", "priority",
        "stage", "buyer", "buyer.tier", "buyer.age", "buyer.referrer.tier", "buyer.referrer.age", "fee", "fee.amount",
        "fee.currency", "discount.amount", "tags", "tags.0", "tags.2", "lines", "lines.0.sku", "lines.1.price", "stock",
        "stock.gold", "stock.GOLD", "codes", "extra", "extra.gold", "extra.gold.0", "ship_to", "retries", "coupon",
        "label",
    ];

    private static readonly Gen<string?> Text = Gen.OneOfConst<string?>(null, "", "gold", "Gold", "10.0.0.1", "é😀");
    private static readonly Gen<int> Small = Gen.OneOfConst(0, 1, 2, 100, -7, int.MaxValue, int.MinValue);
    private static readonly Gen<double> Fraction = Gen.OneOfConst(0.1, 1.5, -2.25, 100.5, 16777217.5, 1e-7);

    private static readonly Gen<decimal> Amount = Gen.OneOfConst(
        0m, 100m, 100.0m, 100.50m, -1m, 0.1m, 9007199254740993m, 0.1234567890123456789012345m, 1000000.03m);

    private static readonly Gen<Money> Money =
        Gen.Select(Amount, Text, (amount, currency) => new Money(amount, currency));

    private static readonly Gen<Buyer?> Buyer = Gen.Recursive<Buyer?>((depth, inner) => depth > 1
        ? Gen.Const((Buyer?)null)
        : Gen.Select(
            Text, Small.Nullable(), inner, (tier, age, next) => new Buyer { Tier = tier, Age = age, Referrer = next })
            .Null(0.25));

    private static readonly Gen<object?> Extra = Gen.OneOfConst<object?>(
        null,
        7,
        "gold",
        1.5m,
        Stage.OnHold,
        new[] { 1, 2 },
        new Line("a", 1, 0.5),
        new Dictionary<string, object?> { ["gold"] = new List<object?> { 2L, null } });

    private static readonly Gen<string> Literal = Gen.OneOfConst(
        "0", "1", "2", "100", "2147483647", "9007199254740993", "0.1", "1.5", "100.5", "true", "false", "null", "\"\"",
        "\"gold\"", "\"on-hold\"");

    private static readonly Gen<string> Relation = Gen.OneOfConst("==", "!=", "<", "<=", ">", ">=");
    private static readonly Gen<string> Sign = Gen.OneOfConst("+", "-", "*", "/");

    public static Gen<Order> Order { get; } = Gen.Long.Select(seed => Create(new PCG(1, (ulong)seed)));

    public static Gen<string> Tql { get; } = Conditions(
        Gen.Select(Gen.OneOfConst(Paths), Gen.Int[0, 4], TqlPath),
        "{0} in [1, \"gold\", 100]",
        "\"gold\" in {0}",
        "{0}.starts_with(\"g\")",
        "{0}.length() > 1",
        "{0}.round() == 100",
        "{0}.string()",
        "{0}.map(x => x)",
        "{0} else 1",
        "{0} == 10.0.0.1",
        "this.print_json() != {0}");

    public static Gen<string> DataPrepper { get; } = Conditions(
        Gen.OneOfConst(Paths).Select(path => $"/{path.Replace('.', '/')}"),
        "{0} in {{1, 100}}",
        "{0} in {{\"gold\", \"\"}}",
        "startsWith({0}, \"g\")",
        "length({0}) > 1",
        "{0} =~ \"g.*\"",
        "{0} typeof integer",
        "{0} typeof string",
        "{0} % 2 == 0",
        "{0} * 8 + 1 > /count * 200",
        "contains(toJsonString(), {0})");

    private static string TqlPath(string path, int form) => string.Concat(path.Split('.').Select((step, index) =>
        (index, char.IsDigit(step[0]), form) switch
        {
            (_, true, _) => $"[{step}]",
            ( > 0, _, 1) => $"[\"{step}\"]",
            _ => $"{(index == 0 ? "" : ".")}{step}{(form == 0 ? "?" : "")}",
        }));

    private static Gen<string> Conditions(Gen<string> field, params string[] forms)
    {
        Gen<string> sum = Gen.Select(field, Sign, Gen.OneOf(field, Gen.Const("8")), (a, sign, b) => $"{a} {sign} {b}");
        Gen<string> test = Gen.Frequency(
            (6, Gen.Select(field, Relation, Literal, (left, relation, right) => $"{left} {relation} {right}")),
            (2, Gen.Select(Gen.OneOf(field, Literal), Relation, field, (a, relation, b) => $"{a} {relation} {b}")),
            (2, Gen.Select(sum, Relation, Gen.OneOf(sum, Literal), (a, relation, b) => $"{a} {relation} {b}")),
            (4, Gen.Select(Gen.OneOfConst(forms), field, (form, path) => string.Format(null, form, path))),
            (2, Gen.OneOf(field, sum)));
        return Gen.Frequency(
            (4, test),
            (1, test.Select(inner => $"not ({inner})")),
            (2, Gen.Select(test, Gen.OneOfConst("and", "or"), test, (left, op, right) => $"({left}) {op} ({right})")));
    }

    private static Order Create(PCG random)
    {
        return new Order
        {
            Total = Draw(Amount),
            Count = Draw(Small),
            Bytes = Draw(Gen.OneOfConst(0, 100, 3_000_000_000, 9007199254740993, long.MaxValue, long.MinValue)),
            Shelf = (short)Draw(Small),
            Serial = Draw(Gen.OneOfConst(0UL, 100UL, ulong.MaxValue)),
            Weight = Draw(Fraction),
            Ratio = Draw(Gen.OneOfConst(0.1f, 1.5f, -100.5f)),
            IsPaid = Draw(Gen.Bool),
            IsGift = Draw(Gen.Bool.Nullable()),
            Note = Draw(Text),
            Id = Draw(Gen.Guid),
            Priority = (Priority)Draw(Gen.Int[0, 2]),
            Stage = (Stage?)Draw(Gen.Int[0, 3].Nullable()),
            Buyer = Draw(Buyer),
            Fee = Draw(Money),
            Discount = Draw(Money.Nullable(0.4)),
            Tags = Draw(Text.List[0, 3].Null()),
            Lines = Draw(Gen.Select(Text, Small, Fraction, (a, b, c) => new Line(a, b, c)).Null().HashSet[0, 2].Null()),
            Stock = Draw(Small.Select(count => Stock(count)).Null()),
            Codes = Draw(Small.Select(code => new Dictionary<int, string> { [code] = "gold" }).Null()),
            Extra = Draw(Extra),
            Destination = Draw(Text),
            Retries = Draw(Small),
            Coupon = Draw(Text),
        };

        T Draw<T>(Gen<T> generator) => generator.Generate(random, null, out _);

        static Dictionary<string, int> Stock(int count) =>
            new(count > 1 ? StringComparer.OrdinalIgnoreCase : null) { [count < 0 ? "other" : "gold"] = count };
    }
}
