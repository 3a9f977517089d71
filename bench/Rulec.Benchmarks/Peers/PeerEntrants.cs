using System.Globalization;
using Rulec.Benchmarks.Races;
using RulesEngine.ExpressionBuilders;
using RulesEngine.Models;
using Serilog.Events;
using Serilog.Expressions;

namespace Rulec.Benchmarks.Peers;

/// <summary>Each peer in its fastest mode, on items that are already in its own form.</summary>
internal static class PeerEntrants
{
    public const string Expresso = "DynamicExpresso";
    public const string Engine = "RulesEngine";
    public const string SerilogExpressions = "Serilog.Expressions";
    public const string Calc = "NCalc";
    public const string TypedExpresso = "DynamicExpresso, typed";
    public const string TypedEngine = "RulesEngine, typed";

    /// <summary>Those that look fields up by name, as a rule on a context does.</summary>
    public static readonly string[] Dynamic = [Expresso, Engine, SerilogExpressions, Calc];

    /// <summary>Those that are compiled against a class.</summary>
    public static readonly string[] Typed = [TypedExpresso, TypedEngine];

    public static IEnumerable<Entrant> For(PeerRule rule, Context[] items)
    {
        Request[] requests = [.. items.Select(rule.Read)];
        NamedFields[] named = [.. requests.Select(request => new NamedFields(request.ToDictionary()))];
        return
        [
            Entrant.Testing(Expresso, CompileExpresso<NamedFields>(rule.OverNamedFields), named),
            EnterRulesEngine(Engine, rule.OverNamedFields, named),
            EnterSerilog(rule.LikeSql, requests),
            EnterNCalc(rule.LikeSql, requests),
        ];
    }

    public static IEnumerable<Entrant> For(PeerRule rule, Request[] requests) =>
    [
        Entrant.Testing(TypedExpresso, CompileExpresso<Request>(rule.OverRequest), requests),
        EnterRulesEngine(TypedEngine, rule.OverRequest, requests),
    ];

    public static Func<T, bool> CompileExpresso<T>(string rule) =>
        new DynamicExpresso.Interpreter().ParseAsDelegate<Func<T, bool>>(rule, PeerRule.Parameter);

    // The engine's own compiled delegate, without the workflow and the tree of results around it.
    private static Entrant EnterRulesEngine<T>(string name, string rule, T[] items)
        where T : class
    {
        var parser = new RuleExpressionParser(new ReSettings { CustomTypes = [typeof(T)] });
        Func<object[], bool> test = parser.Compile<bool>(rule, [new RuleParameter(PeerRule.Parameter, items[0])]);
        return Entrant.Testing(name, test, Array.ConvertAll(items, item => new object[] { item }));
    }

    private static Entrant EnterSerilog(string rule, Request[] requests)
    {
        CompiledExpression test = SerilogExpression.Compile(rule, CultureInfo.InvariantCulture);
        LogEvent[] events = Array.ConvertAll(requests, request => new LogEvent(
            DateTimeOffset.UnixEpoch,
            LogEventLevel.Information,
            exception: null,
            MessageTemplate.Empty,
            request.ToDictionary().Select(field => new LogEventProperty(field.Key, new ScalarValue(field.Value)))));
        return Entrant.Testing(SerilogExpressions, item => ExpressionResult.IsTrue(test(item)), events);
    }

    // Each item has its own expression, parsed and with its parameters set.
    private static Entrant EnterNCalc(string rule, Request[] requests)
    {
        NCalc.Expression[] expressions = Array.ConvertAll(requests, request =>
        {
            var expression = new NCalc.Expression(rule, NCalc.ExpressionOptions.OrdinalStringComparer);
            foreach ((string name, object value) in request.ToDictionary())
            {
                expression.Parameters[name] = value;
            }

            return expression;
        });
        return Entrant.Testing(Calc, static expression => (bool)expression.Evaluate()!, expressions);
    }
}
