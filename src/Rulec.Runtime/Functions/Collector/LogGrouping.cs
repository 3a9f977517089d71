using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Collector;

/// <summary>What <c>flatten_data</c> does around a transform. A record without a request is left alone.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LogGrouping
{
    /// <summary>Gives each record a resource and a scope of its own.</summary>
    public static void Separate(Context context)
    {
        List<ResourceData> resources = context.Request?.Resources ?? [];
        foreach (ResourceData resource in TakeAll(resources))
        {
            foreach (ScopeData scope in resource.Scopes)
            {
                foreach (LogData log in scope.Logs)
                {
                    (ResourceData ownResource, ScopeData ownScope) = (Shells.Of(resource), Shells.Of(scope));
                    ownScope.Logs.Add(log);
                    ownResource.Scopes.Add(ownScope);
                    resources.Add(ownResource);
                }
            }
        }
    }

    /// <summary>Joins the separated records whose resources, and then whose scopes, are equal.</summary>
    public static void Regroup(Context context)
    {
        List<ResourceData> resources = context.Request?.Resources ?? [];
        foreach (IGrouping<Value, ResourceData> alike in TakeAll(resources).GroupBy(each => (Value)each.Attributes))
        {
            ResourceData first = alike.First();
            ScopeData[] scopes = [.. alike.SelectMany(resource => TakeAll(resource.Scopes))];
            first.Scopes.AddRange(
                scopes.GroupBy(scope => (scope.Name, scope.Version, (Value)scope.Attributes)).Select(Join));
            resources.Add(first);
        }
    }

    private static ScopeData Join(IEnumerable<ScopeData> alike)
    {
        ScopeData first = alike.First();
        first.Logs.AddRange(alike.Skip(1).SelectMany(scope => scope.Logs));
        return first;
    }

    private static T[] TakeAll<T>(List<T> list)
    {
        T[] taken = [.. list];
        list.Clear();
        return taken;
    }
}
