using CsCheck;
using Rulec.Compiling;
using Rulec.Functions;
using Rulec.Runtime.Functions.Tql;
using Rulec.Tests.Support;

namespace Rulec.Tests.Tql;

/// <summary>Calls each function with awkward arguments of every type.</summary>
internal sealed class FunctionSweepTests
{
    private const string SecretName = "vaultentry";
    private const int CallsPerFunction = 300;

    private static readonly string[] Literals =
    [
        "null", "true", "false", "0", "1", "-1", "3", "16", "9223372036854775807", "-9223372036854775807 - 1",
        "uint(2)", "bit_not(uint(0))", "0.5", "-2.5", "1e308", "exp(1000)", "log(-1)",
        "\"\"", "\".\"", "\"a.b😀ß\"", "\"(\"", "\"(a)|\"", "r\"\\1\"", "\"12\"", "\"%c %C\"", "\"%y\"", "\"%H\"",
        "\"10.0.0.0/8\"", "\"in 290y\"", "b\"x\"", $"secret(\"{SecretName}\")",
        "1ns", "-90s", "1mo", "292y", "2262-04-11", "1677-09-22", "::", "10.0.0.1", "::/0",
        "[]", "[null]", "[3, 1.5, null]", "[\"b\", \"a\"]", "[292y, 292y]", "[true, false]", "[log(-1), 1]",
        "[1, \"a\", [2], {a: 1}]", $"[secret(\"{SecretName}\")]",
        "{}", "{a: [{b: [1]}, null, 2], \"a.b\": {c: null}}",
    ];

    private static readonly Lazy<Value[]> Samples =
        new(() => Array.ConvertAll(Literals, literal => Compile(literal, Backend.Interpreter)(new Context())));

    private static IEnumerable<string> Calls =>
        from function in Languages.Of(Dialect.Tql).Functions.All
        where function.Method.DeclaringType != typeof(ITqlIntrinsics) && function.Parameters.Count > 0
        where !function.Parameters.Any(parameter => parameter.IsRequired && IsLiteral(parameter))
        let variable = function.Parameters.Where(parameter => !IsLiteral(parameter)).ToList()
        from count in new[] { variable.Count(parameter => parameter.IsRequired), variable.Count }.Distinct()
        select $"{function.Name}({string.Join(", ", variable.Take(count).Select(WriteArgument))})";

    [TestCaseSource(nameof(Calls))]
    public void BackEndsAgreeAndNothingLeaksOrChanges(string call)
    {
        Func<Context, Value> compiled = Compile(call, Backend.IL);
        Func<Context, Value> interpreted = Compile(call, Backend.Interpreter);
        int arity = Languages.Of(Dialect.Tql).Functions.All.Max(function => function.Parameters.Count);

        Gen.OneOfConst(Samples.Value).Array[arity].Check(CallsPerFunction, arguments =>
        {
            string outcome = Run(compiled, arguments);
            Assert.That(outcome, Is.EqualTo(Run(interpreted, arguments)).And.Not.Contains(SecretName));
        });
    }

    private static bool IsLiteral(Parameter parameter) => parameter.Info.IsDefined(typeof(LiteralAttribute), false);

    private static string WriteArgument(Parameter parameter, int index) => $"{parameter.Name}=a{index}";

    private static Func<Context, Value> Compile(string source, Backend backend) => RuleCompiler
        .Compile(source, new CompileOptions { Dialect = Dialect.Tql, Backend = backend })
        .Evaluator;

    /// <summary>The result and the warnings of a call.</summary>
    private static string Run(Func<Context, Value> call, Value[] arguments)
    {
        var context = new Context();
        foreach ((int index, Value argument) in arguments.Index())
        {
            context.Event[$"a{index}"] = argument.DeepCopy();
        }

        string before = TqlText.Print(context.Event);
        string result = TqlText.Print(call(context));
        Assert.That(TqlText.Print(context.Event), Is.EqualTo(before));
        return string.Join('\n', [result, .. context.Errors.Select(error => error.Message)]);
    }
}
