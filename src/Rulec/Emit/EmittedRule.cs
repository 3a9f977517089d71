using System.Reflection;
using Rulec.Analysis;
using Rulec.IL;
using Rulec.Model;

namespace Rulec.Emit;

/// <summary>The methods of a rule, each <c>static T Run(object[] constants, Context context)</c>.</summary>
internal sealed class EmittedRule
{
    private readonly IMethodHost _host;
    private readonly MatcherMethods _matchers;

    private EmittedRule(IMethodHost host)
    {
        _host = host;
        _matchers = new MatcherMethods(host, Constants);
    }

    private EmittedRule(RuleProgram program, IMethodHost host)
        : this(host)
    {
        Predicate = program.Predicate is null ? null : EmitMethod(nameof(Predicate), program.Predicate);
        Evaluator = program.Evaluator is null ? null : EmitMethod(nameof(Evaluator), program.Evaluator);
        Mutator = program.Mutator is null ? null : EmitMethod(nameof(Mutator), program.Mutator);
        if (program is { DirectPredicate: { } direct, Item.Type: var item })
        {
            ILWriter il = host.Define(nameof(DirectPredicate), typeof(bool), [typeof(object[]), item]);
            new MethodEmitter(host, il, Constants, _matchers).EmitBody(direct);
            DirectPredicate = il.Method;
        }
    }

    public ConstantPool Constants { get; } = new();

    public MethodInfo? Predicate { get; }

    public MethodInfo? Evaluator { get; }

    public MethodInfo? Mutator { get; }

    /// <summary>It takes the object of a typed rule in place of the context.</summary>
    public MethodInfo? DirectPredicate { get; }

    public static EmittedRule Emit(RuleProgram program, IMethodHost host) => new(program, host);

    /// <summary>Emits a method that uses no constants, and belongs to no rule.</summary>
    public static MethodInfo EmitAlone(string name, Node body, IMethodHost host) =>
        new EmittedRule(host).EmitMethod(name, body);

    /// <summary>Emits one more method, which shares the rule's constants and matchers.</summary>
    public MethodInfo EmitMethod(string name, Node body)
    {
        ILWriter il = Define(name, body.Type);
        new MethodEmitter(_host, il, Constants, _matchers).EmitBody(MethodSplitter.Split(body));
        return il.Method;
    }

    /// <summary>Emits the method that fills the constants, for a host that cannot interpret the recipes.</summary>
    public MethodInfo EmitRecipes()
    {
        ILWriter il = Define("RunRecipes", typeof(void));
        new MethodEmitter(_host, il, Constants, _matchers).EmitRecipes();
        return il.Method;
    }

    private ILWriter Define(string name, Type returnType) =>
        _host.Define(name, returnType, [typeof(object[]), typeof(Context)]);
}
