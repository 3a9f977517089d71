using System.Text;
using Rulec.Runtime.Json;

namespace Rulec;

/// <summary>A part of a <see cref="Context"/> that a rule reads or writes, with everything below it.</summary>
public sealed class FieldPath
{
    internal const string EventRoot = "event";

    /// <summary>The root that stands for all the others.</summary>
    internal const string ContextRoot = "context";

    internal FieldPath(string root, params IReadOnlyList<string> keys)
    {
        Root = root;
        Keys = keys;
    }

    /// <summary>Where the path starts, such as <c>event</c>, <c>line</c>, or <c>context</c> for everything.</summary>
    public string Root { get; }

    /// <summary>The keys below the root, as far as they are constant.</summary>
    public IReadOnlyList<string> Keys { get; }

    /// <summary>The path in the form <c>event["http"]["status"]</c>.</summary>
    public override string ToString()
    {
        var text = new StringBuilder(Root);
        foreach (string key in Keys)
        {
            text.Append('[').AppendJsonString(key).Append(']');
        }

        return text.ToString();
    }
}
