using System.Text;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Json;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Text;

namespace Rulec;

/// <summary>A part of a <see cref="Context"/> that a rule reads or writes, with everything below it.</summary>
public sealed class FieldPath
{
    internal const string EventRoot = "event";

    /// <summary>The root that stands for all the others.</summary>
    internal const string ContextRoot = "context";

    /// <summary>Compares where paths lead, and not where they were written.</summary>
    internal static readonly IEqualityComparer<FieldPath> SamePlace = new PlaceComparer();

    internal FieldPath(string root, params IReadOnlyList<string> keys)
    {
        Root = root;
        Keys = keys;
    }

    /// <summary>Where the path starts, such as <c>event</c>, <c>line</c>, or <c>context</c> for everything.</summary>
    public string Root { get; }

    /// <summary>The keys below the root, as far as they are constant.</summary>
    public IReadOnlyList<string> Keys { get; }

    /// <summary>The signal on which a Collector file uses the path, or <see cref="Signal.None"/> for any.</summary>
    internal Signal Signal { get; init; }

    /// <summary>Where an OTTL rule first uses the path, for a host that must refuse it.</summary>
    internal SourceSpan Span { get; init; }

    /// <summary>
    /// The path in the form <c>event["http"]["status"]</c>. That of a Collector file adds its signal.
    /// </summary>
    public override string ToString()
    {
        var text = new StringBuilder(Root);
        foreach (string key in Keys)
        {
            text.Append('[').AppendJsonString(key).Append(']');
        }

        return Signal == Signal.None ? text.ToString() : $"{text} ({EnumNames.Of(Signal)})";
    }

    internal FieldPath For(Signal signal) => new(Root, Keys) { Signal = signal, Span = Span };

    private sealed class PlaceComparer : IEqualityComparer<FieldPath>
    {
        public bool Equals(FieldPath? x, FieldPath? y) =>
            x!.Root == y!.Root && x.Signal == y.Signal && x.Keys.SequenceEqual(y.Keys);

        public int GetHashCode(FieldPath path)
        {
            int hash = path.Root.GetHashCode();
            for (int index = 0; index < path.Keys.Count; index++)
            {
                hash = HashCode.Combine(hash, path.Keys[index]);
            }

            return hash;
        }
    }
}
