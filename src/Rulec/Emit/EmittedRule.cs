using System.Reflection;
using Rulec.Model;

namespace Rulec.Emit;

/// <summary>The methods of a rule, each <c>static T Run(object[] constants, Context context)</c>.</summary>
internal sealed class EmittedRule
{
    private readonly IMethodHost _host;
    private readonly MatcherMethods _matchers;

    private EmittedRule(RuleProgram program, IMethodHost host)
    {
        _host = host;
        _matchers = new MatcherMethods(host, Constants);
        Predicate = program.Predicate is null ? null : EmitMethod(nameof(Predicate), program.Predicate);
        Evaluator = program.Evaluator is null ? null : EmitMethod(nameof(Evaluator), program.Evaluator);
        Mutator = program.Mutator is null ? null : EmitMethod(nameof(Mutator), program.Mutator);
    }

    public ConstantPool Constants { get; } = new();

    public MethodInfo? Predicate { get; }

    public MethodInfo? Evaluator { get; }

    public MethodInfo? Mutator { get; }

    public static EmittedRule Emit(RuleProgram program, IMethodHost host) => new(program, host);

    /// <summary>Emits one more method, which shares the rule's constants and matchers.</summary>
    public MethodInfo EmitMethod(string name, Node body)
    {
        ILWriter il = Define(name, body.Type);
        new MethodEmitter(il, Constants, _matchers).EmitBody(body);
        return il.Method;
    }

    /// <summary>Emits the method that fills the constants, for a host that cannot interpret the recipes.</summary>
    public MethodInfo EmitRecipes()
    {
        ILWriter il = Define("RunRecipes", typeof(void));
        new MethodEmitter(il, Constants, _matchers).EmitRecipes();
        return il.Method;
    }

    private ILWriter Define(string name, Type returnType) => _host.Define(name, returnType, [typeof(object[]), typeof(Context)]);
}
