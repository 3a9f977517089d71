using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rulec.Runtime.Sets;

/// <summary>
/// Finds the rules that could match, given the value of one subject. Each list is in ascending order.
/// </summary>
internal sealed class KeyIndex
{
    private readonly Dictionary<string, Rules> _byText;
    private readonly Dictionary<string, int[]>.AlternateLookup<ReadOnlySpan<char>> _byPrefix;
    private readonly Dictionary<long, int[]> _byNumber;
    private readonly int[] _prefixLengths;
    private readonly int[] _numeric;
    private readonly int[] _converting;
    private readonly int[] _all;

    public KeyIndex(IReadOnlyList<(Key Key, int Rule)> entries)
    {
        ILookup<KeyKind, (Key Key, int Rule)> byKind = entries.ToLookup(entry => entry.Key.Kind);
        Dictionary<string, int[]> byPrefix = Group(byKind[KeyKind.Prefix], key => key.Text);
        _byText = Group(byKind[KeyKind.Text], key => key.Text)
            .ToDictionary(entry => entry.Key, entry => new Rules(entry.Value));
        _byPrefix = byPrefix.GetAlternateLookup<ReadOnlySpan<char>>();
        _byNumber = Group(byKind[KeyKind.Number], key => key.Number);
        _prefixLengths = [.. byPrefix.Keys.Select(prefix => prefix.Length).Distinct().Order()];
        _numeric = RulesOf(byKind[KeyKind.Number]);
        _converting = RulesOf(byKind[KeyKind.NotText]);
        _all = RulesOf(entries);
    }

    public void Find(Value subject, ref Candidates candidates)
    {
        if (subject.TryGetString(out string? text))
        {
            Find(text, ref candidates);
            return;
        }

        switch (subject.Kind)
        {
            case ValueKind.Null:
                return;
            case ValueKind.Int:
                candidates.Add(_byNumber.TryGetValue(subject.Bits, out int[]? rules) ? rules : []);
                break;
            case ValueKind.Double:
                // The dialects disagree on which of these equal an integer, so each rule gives its own answer.
                candidates.Add(_numeric);
                break;
            case not (ValueKind.Bool or ValueKind.List or ValueKind.Map):
                candidates.Add(_all);
                return;
        }

        candidates.Add(_converting);
    }

    private static Dictionary<T, int[]> Group<T>(IEnumerable<(Key Key, int Rule)> entries, Func<Key, T> valueOf)
        where T : notnull => entries.GroupBy(entry => valueOf(entry.Key)).ToDictionary(same => same.Key, RulesOf);

    private static int[] RulesOf(IEnumerable<(Key Key, int Rule)> entries) =>
        [.. entries.Select(entry => entry.Rule).Distinct()];

    private void Find(string text, ref Candidates candidates)
    {
        ref Rules equal = ref CollectionsMarshal.GetValueRefOrNullRef(_byText, text);
        if (!Unsafe.IsNullRef(ref equal))
        {
            candidates.Add(equal.Several ?? new ReadOnlySpan<int>(in equal.First));
        }

        foreach (int length in _prefixLengths)
        {
            if (length > text.Length)
            {
                break;
            }

            if (_byPrefix.TryGetValue(text.AsSpan(0, length), out int[]? rules))
            {
                candidates.Add(rules);
            }
        }
    }

    /// <summary>Most texts have one rule. It lies in the dictionary, which saves a large set a cache miss.</summary>
    private readonly struct Rules(int[] all)
    {
        public readonly int First = all[0];
        public readonly int[]? Several = all.Length > 1 ? all : null;
    }
}
