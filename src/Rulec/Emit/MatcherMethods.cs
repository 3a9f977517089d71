using System.Reflection;
using Rulec.IL;
using Rulec.Model;
using Rulec.Patterns;
using Rulec.Runtime.Patterns;

namespace Rulec.Emit;

/// <summary>The matchers of one rule: one for each pattern and set of groups that is wanted from it.</summary>
internal sealed class MatcherMethods(IMethodHost host, ConstantPool constants)
{
    private readonly Dictionary<(string Source, PatternFlavor Flavor, string Groups), MethodInfo?> _methods = [];
    private readonly HashSet<Recipe> _attached = [];

    /// <summary>A matcher that reports these groups, or null if the pattern has to run on an engine.</summary>
    public MethodInfo? For(Prepared pattern, SortedSet<int> groups)
    {
        ParsedPattern syntax = pattern.Recipe.Pattern!;
        var key = (syntax.Source, syntax.Flavor, string.Join(',', groups));
        if (!_methods.TryGetValue(key, out MethodInfo? method))
        {
            method = _methods[key] = MatcherEmitter.TryEmit(host, constants, pattern, groups);
        }

        return method;
    }

    /// <summary>Gives a matcher to every pattern that a function may get through this constant.</summary>
    public void AttachWithin(Prepared prepared)
    {
        if (!_attached.Add(prepared.Recipe))
        {
            return;
        }

        if (prepared.Recipe.Pattern is not { } syntax)
        {
            foreach (Prepared ingredient in prepared.Recipe.Body.Walk().OfType<Prepared>())
            {
                AttachWithin(ingredient);
            }
        }
        else if (syntax.IsLinear && For(prepared, [.. Enumerable.Range(0, syntax.GroupNames.Count)]) is { } matcher)
        {
            constants.Matchers[prepared.Recipe] = matcher;
        }
    }
}
