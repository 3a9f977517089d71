using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using Rulec.Compiling;
using Rulec.Emit;
using Rulec.IL;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Packs;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Streams;

namespace Rulec.Packs;

/// <summary>
/// Emits a rule and <c>static CompiledRule Create()</c>, which does in saved IL what <see cref="DynamicCode"/> does in
/// this process: run the recipes, attach the matchers and make the delegates.
/// </summary>
[RequiresDynamicCode("It uses Reflection.Emit.")]
[RequiresUnreferencedCode("The pack may call any member of the runtime.")]
internal sealed class RuleFactoryEmitter
{
    private readonly ILWriter _il;
    private readonly LocalBuilder _rule;
    private readonly LocalBuilder _constants;

    private RuleFactoryEmitter(ILWriter il)
    {
        _il = il;
        _rule = il.DeclareLocal(typeof(PackedRule));
        _constants = il.DeclareLocal(typeof(object[]));
    }

    public static MethodInfo Emit(AnalyzedRule rule, IMethodHost host)
    {
        var methods = EmittedRule.Emit(rule.Program, host);
        MethodInfo describe = methods.EmitMethod("Describe", Describe(rule.Description));
        MethodInfo runRecipes = methods.EmitRecipes();

        ILWriter il = host.Define("Create", typeof(CompiledRule), []);
        new RuleFactoryEmitter(il).EmitCreate(methods, describe, runRecipes, rule.Program.Item?.Type);
        return il.Method;
    }

    /// <summary>A tree that rebuilds a description. It uses neither constants nor a context.</summary>
    private static Block Describe(RuleDescription description)
    {
        var rule = new Variable("rule", typeof(PackedRule));
        Node start = Call.To(
            typeof(PackedRule),
            nameof(PackedRule.Describe),
            Constant.Of(description.Dialect),
            Constant.Of(description.Source.Text),
            Constant.Of(description.Source.FileName),
            Constant.Of(description.IsExpression),
            Constant.Of(description.KeepsState));
        return new Block(
        [
            rule.Store(start),
            Tell(nameof(PackedRule.SetNeedsInput), Constant.Of(description.NeedsInput)),
            description.HasStages ? Tell(nameof(PackedRule.SetHasStages)) : Constant.Nothing,
            TellFormat(nameof(PackedRule.SetReader), description.Reader),
            TellFormat(nameof(PackedRule.SetWriter), description.Writer),
            description.Level is { } level ? Tell(nameof(PackedRule.SetLevel), Constant.Of(level)) : Constant.Nothing,
            description.Limits == RuleLimits.Default ? Constant.Nothing : TellLimits(description.Limits),
            .. description.Reads.Select(path => TellPath(nameof(PackedRule.AddRead), path)),
            .. description.Writes.Select(path =>
                TellPath(nameof(PackedRule.AddWrite), path, PlaceOf(path.Span.InRule))),
            .. description.Warnings.Select(TellWarning),
            rule.Load(),
        ]);

        Call Tell(string method, params Node[] arguments) =>
            Call.To(typeof(PackedRule), method, [rule.Load(), .. arguments]);

        Node TellFormat(string method, DataFormat? format) => format is null
            ? Constant.Nothing
            : Tell(method, Constant.Of(format.Name), Constant.Of(format.Options.ToString()));

        Call TellLimits(RuleLimits limits) => Tell(
            nameof(PackedRule.SetLimits),
            Constant.Of(limits.PatternLength),
            Constant.Of(limits.DataDepth),
            Constant.Of(limits.TextLength),
            Constant.Of(limits.ValueBytes),
            Constant.Of(limits.LabelSets),
            Constant.Of(limits.YamlAliasSize));

        Call TellPath(string method, FieldPath path, params Node[] rest)
        {
            Node keys = NewArray.Of<string>(path.Keys.Select(Constant.Of));
            return Tell(method, [Constant.Of(path.Root), keys, Constant.Of(path.Signal), .. rest]);
        }

        Call TellWarning(Diagnostic warning)
        {
            Node[] parts =
            [
                Constant.Of(warning.Code),
                .. PlaceOf(warning.Span),
                Constant.Of(warning.Message),
                new Constant(typeof(string), warning.Help),
            ];
            return warning.Span.IsCalled
                ? Tell(nameof(PackedRule.AddWarningIn), [Create(warning.Span.Source!), .. parts])
                : Tell(nameof(PackedRule.AddWarning), parts);
        }
    }

    private static Node[] PlaceOf(SourceSpan span) => [Constant.Of(span.Start), Constant.Of(span.Length)];

    private static Node Create(SourceText source) => ConstantPool.Create(source, Create);

    private void EmitCreate(EmittedRule methods, MethodInfo describe, MethodInfo runRecipes, Type? itemType)
    {
        // PackedRule rule = Describe(null, null);
        _il.Emit(OpCodes.Ldnull);
        _il.Emit(OpCodes.Ldnull);
        _il.Call(describe);
        _il.Store(_rule);

        // object[] constants = rule.CreateConstants(size);
        _il.Load(_rule);
        _il.Load(methods.Constants.Size);
        _il.Call(typeof(PackedRule).GetMethod(nameof(PackedRule.CreateConstants))!);
        _il.Store(_constants);

        // RunRecipes(constants, new Context());
        _il.Load(_constants);
        _il.New(typeof(Context).GetConstructor([])!);
        _il.Call(runRecipes);

        // ((Pattern)constants[slot]).Attach(matcher);
        foreach ((Recipe pattern, MethodInfo matcher) in methods.Constants.Matchers)
        {
            _il.Load(_constants);
            _il.Load(methods.Constants.SlotOf(pattern));
            _il.Emit(OpCodes.Ldelem_Ref);
            _il.Emit(OpCodes.Castclass, typeof(Pattern));
            EmitDelegate(typeof(Matcher), matcher);
            _il.Call(typeof(Pattern).GetMethod(nameof(Pattern.Attach))!);
        }

        // rule.SetDirectPredicate(predicate);
        if (methods.DirectPredicate is { } direct)
        {
            _il.Load(_rule);
            EmitDelegate(typeof(Func<,>).MakeGenericType(itemType!, typeof(bool)), direct);
            _il.Call(typeof(PackedRule).GetMethod(nameof(PackedRule.SetDirectPredicate))!);
        }

        // rule.SetFactory(Create);
        _il.Load(_rule);
        _il.Emit(OpCodes.Ldnull);
        _il.LoadAddress(_il.Method);
        _il.New(typeof(Func<CompiledRule>).GetConstructor([typeof(object), typeof(nint)])!);
        _il.Call(typeof(PackedRule).GetMethod(nameof(PackedRule.SetFactory))!);

        // return rule.Finish(predicate, evaluator, mutator);
        _il.Load(_rule);
        EmitDelegate(typeof(Func<Context, bool>), methods.Predicate);
        EmitDelegate(typeof(Func<Context, Value>), methods.Evaluator);
        EmitDelegate(typeof(Action<Context>), methods.Mutator);
        _il.Call(typeof(PackedRule).GetMethod(nameof(PackedRule.Finish))!);
        _il.Emit(OpCodes.Ret);
    }

    // A delegate that is closed over the constants, as one to an extension method is over its receiver.
    private void EmitDelegate(Type type, MethodInfo? method)
    {
        if (method is null)
        {
            _il.Emit(OpCodes.Ldnull);
            return;
        }

        _il.Load(_constants);
        _il.LoadAddress(method);
        _il.New(type.GetConstructor([typeof(object), typeof(nint)])!);
    }
}
