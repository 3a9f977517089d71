using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;
using Rulec.Tests.Sets;
using Rulec.Tests.Support;

namespace Rulec.Tests.Typed;

/// <summary>A typed rule gives the answers and the errors of the same rule on the object's JSON.</summary>
internal sealed class DifferentialTests
{
    private const int OrderCount = 12;

    [TestCase(Dialect.Tql)]
    [TestCase(Dialect.DataPrepper)]
    public void EveryEngineAgreesWithTheJson(Dialect dialect)
    {
        int compiled = 0;
        int sample = 0;
        Gen.Select(Rules(dialect), RandomOrders.Order.Array[OrderCount]).Check(
            samples: 250,
            drawn =>
            {
                (string source, Order[] orders) = drawn;
                if (RuleCompiler.TryCompile(source, Interpreted(dialect), out CompiledRule? onJson, out _))
                {
                    compiled++;
                    Engine[] engines = sample++ % 8 == 0 ? Enum.GetValues<Engine>() : [Engine.IL, Engine.Interpreter];
                    Array.ForEach(
                        engines,
                        engine => Compare(TypedFixture.Compile<Order>(source, dialect, engine), onJson, orders));
                }
            },
            print: drawn => drawn.Item1);
        Assert.That(compiled, Is.GreaterThan(200));
    }

    [TestCase(Dialect.Tql)]
    [TestCase(Dialect.DataPrepper)]
    public void DocumentsAndBytesAgreeWithTheJson(Dialect dialect) =>
        Gen.Select(Rules(dialect), RandomOrders.Order.Array[OrderCount], Gen.Enum<Backend>()).Check(
            samples: 40,
            drawn =>
            {
                (string source, Order[] orders, Backend backend) = drawn;
                var options = new CompileOptions { Dialect = dialect, Backend = backend };
                if (!RuleCompiler.TryCompile(source, options, out CompiledRule? onJson, out _))
                {
                    return;
                }

                byte[][] json =
                    [.. orders.Select(order => JsonSerializer.SerializeToUtf8Bytes(order, JsonSerializerOptions.Web))];
                CompareAs<JsonElement>();
                CompareAs<JsonNode>();
                CompareAs<Dictionary<string, object?>>();
                CompareAs<ValueMap>();
                Assert.That(
                    json.Select(bytes => onJson.JsonPredicate(bytes)),
                    Is.EqualTo(json.Select(bytes => onJson.Predicate(Context.FromJson(bytes)))));

                void CompareAs<T>() => Compare(
                    RuleCompiler.Compile<T>(source, options),
                    onJson,
                    Array.ConvertAll(json, bytes => JsonSerializer.Deserialize<T>(bytes, JsonSerializerOptions.Web)!));
            },
            print: drawn => drawn.Item1);

    private static Gen<string> Rules(Dialect dialect) =>
        dialect == Dialect.Tql ? RandomOrders.Tql : RandomOrders.DataPrepper;

    private static CompileOptions Interpreted(Dialect dialect) =>
        new() { Dialect = dialect, Backend = Backend.Interpreter };

    private static void Compare<T>(CompiledRule<T> typed, CompiledRule onJson, T[] items)
    {
        foreach (T item in items)
        {
            Context json = TypedFixture.AsJson(item);
            var own = new Context();
            string where = $"{typed.Source} on {typed.Backend}, {typeof(T).Name} {json.Event}";
            bool holds = onJson.Predicate(json);
            Value value = onJson.Evaluator(json);

            Assert.That((typed.Predicate(item), typed.Test(item, own)), Is.EqualTo((holds, holds)), where);
            Assert.That($"{typed.Evaluator(item)} {typed.Evaluate(item, own)}", Is.EqualTo($"{value} {value}"), where);
            Assert.That(ErrorsOf(own), Is.EqualTo(ErrorsOf(json)), where);
        }
    }

    private static string[] ErrorsOf(Context context) =>
        [.. context.Errors.Select(error => $"{error.Severity}: {error.Message}")];
}
