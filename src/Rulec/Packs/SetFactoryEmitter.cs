using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using Rulec.Emit;
using Rulec.IL;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Sets;
using Rulec.Sets;

namespace Rulec.Packs;

/// <summary>
/// Emits a set's code as any rule, and <c>static RuleSet CreateSet()</c>, which also rebuilds its plan.
/// </summary>
[RequiresDynamicCode("It uses Reflection.Emit.")]
[RequiresUnreferencedCode("The pack may call any member of the runtime.")]
internal sealed class SetFactoryEmitter
{
    private readonly Variable _set = new("set", typeof(PackedSet));
    private readonly Dictionary<SourceText, int> _sources = [];
    private readonly List<Node> _steps = [];

    // return DescribeSet(null, null).Finish(Create());
    public static MethodInfo Emit(AnalyzedSet set, IMethodHost host)
    {
        MethodInfo createCode = RuleFactoryEmitter.Emit(set.Code, host);
        MethodInfo describe = EmittedRule.EmitAlone("DescribeSet", new SetFactoryEmitter().Describe(set.Plan), host);

        ILWriter il = host.Define("CreateSet", typeof(RuleSet), []);
        il.Emit(OpCodes.Ldnull);
        il.Emit(OpCodes.Ldnull);
        il.Call(describe);
        il.Call(createCode);
        il.Call(typeof(PackedSet).GetMethod(nameof(PackedSet.Finish))!);
        il.Emit(OpCodes.Ret);
        return il.Method;
    }

    private Block Describe(SetPlan plan)
    {
        _steps.Add(_set.Store(Call.To(typeof(PackedSet), nameof(PackedSet.Describe), Constant.Of(plan.SlotCount))));
        foreach (SetMember member in plan.Members)
        {
            Tell(nameof(PackedSet.AddRule), member.Name, member.Shape, member.Row);
            foreach (SourceSpan site in member.Sites)
            {
                Tell(nameof(PackedSet.AddSite), NumberOf(site.Source!), site.Start, site.Length);
            }

            foreach ((int subject, Key key) in member.Keys)
            {
                Tell(nameof(PackedSet.AddKey), subject, key.Kind, key.Text, key.Number);
            }
        }

        foreach (Diagnostic warning in plan.Warnings)
        {
            (SourceText? source, int start, int length) = warning.Span;
            int text = NumberOf(source!);
            Tell(nameof(PackedSet.AddWarning), text, start, length, warning.Code, warning.Message, warning.Help);
        }

        return new Block([.. _steps, _set.Load()]);
    }

    private int NumberOf(SourceText source)
    {
        if (_sources.TryAdd(source, _sources.Count))
        {
            Tell(nameof(PackedSet.AddSource), source.Text, source.FileName);
        }

        return _sources[source];
    }

    private void Tell(string method, params object?[] literals)
    {
        IEnumerable<Node> arguments =
            literals.Select(literal => literal is null ? Constant.Default(typeof(string)) : Constant.Of(literal));
        _steps.Add(Call.To(typeof(PackedSet), method, [_set.Load(), .. arguments]));
    }
}
