using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.BeTrace;

/// <summary>The value of a library: the ids of the rules that signal a trace.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Signals
{
    public static List<Value> None() => [];

    public static void Add(List<Value> signals, string id) => signals.Add(id);
}
