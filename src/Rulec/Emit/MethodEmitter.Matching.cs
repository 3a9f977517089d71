using System.Reflection;
using System.Reflection.Emit;
using Rulec.Model;
using Rulec.Patterns;

namespace Rulec.Emit;

// A match leaves offsets on the stack frame, and a capture is a slice of the input: neither allocates.
internal sealed partial class MethodEmitter
{
    private readonly Dictionary<Captures, CaptureLocals> _captures = [];

    private void DeclareCaptures(Node[] nodes)
    {
        foreach (IGrouping<Captures, Capture> uses in nodes.OfType<Capture>().GroupBy(capture => capture.Captures))
        {
            SortedSet<int> wanted = [.. uses.Select(capture => capture.Group)];
            LocalBuilder groups = il.DeclareLocal(typeof(Span<int>));
            _captures[uses.Key] = new CaptureLocals(DeclareZeroed(typeof(ReadOnlySpan<char>)), groups, wanted);

            // Span<int> groups = stackalloc int[length];
            int length = 2 * (wanted.Max + 1);
            il.Load(length * sizeof(int));
            il.Emit(OpCodes.Conv_U);
            il.Emit(OpCodes.Localloc);
            il.Load(length);
            il.New(RuntimeMethods.GroupsOverStack);
            il.Store(groups);
        }
    }

    // Matcher(constants, input, 0, groups), or pattern.Match(input, 0, groups)
    private void EmitMatch(Match match)
    {
        CaptureLocals? captures = match.Captures is null ? null : _captures.GetValueOrDefault(match.Captures);
        if (captures is null && LiteralSearch.TextOf(match.Pattern.Recipe.Pattern!) is { } literal)
        {
            Emit(match.Input);
            LiteralSearch.Test(il, literal);
            return;
        }

        MethodInfo? matcher = matchers.For(match.Pattern, captures?.Wanted ?? []);
        if (matcher is null)
        {
            constants.Load(il, match.Pattern.Recipe);
        }
        else
        {
            il.LoadArgument(0);
        }

        _waiting++;
        Emit(match.Input);
        _waiting--;
        if (captures is null)
        {
            il.Load(0);
            EmitDefault(typeof(Span<int>));
        }
        else
        {
            il.Emit(OpCodes.Dup);
            il.Store(captures.Input);
            il.Load(0);
            il.Load(captures.Groups);
        }

        il.Call(matcher ?? RuntimeMethods.Match);
    }

    // Pattern.GroupText(input, groups, number), or Pattern.HasGroup(groups, number)
    private void EmitCapture(Capture capture)
    {
        CaptureLocals captures = _captures[capture.Captures];
        if (!capture.IsTest)
        {
            il.Load(captures.Input);
        }

        il.Load(captures.Groups);
        il.Load(capture.Group);
        il.Call(capture.IsTest ? RuntimeMethods.HasGroup : RuntimeMethods.GroupText);
    }

    private sealed record CaptureLocals(LocalBuilder Input, LocalBuilder Groups, SortedSet<int> Wanted);
}
