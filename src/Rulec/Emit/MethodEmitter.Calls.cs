using System.Reflection.Emit;
using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Emit;

// A call that can fail is followed by one test. What happens on failure is written out of line.
internal sealed partial class MethodEmitter
{
    private readonly Stack<Recovery> _recoveries = [];
    private readonly List<FailurePath> _failurePaths = [];

    private void EmitCall(Call call)
    {
        EmitOperands(call.Arguments);
        il.Call(call.Operation.Method);
        if (call.Operation.ResultConversion is { } conversion)
        {
            il.Call(conversion);
        }

        if (!call.Operation.CanFail)
        {
            return;
        }

        il.LoadArgument(ContextArgument);
        if (call.OnFailure == FailureAction.Ignore)
        {
            il.Call(RuntimeMethods.DiscardFailure);
            return;
        }

        // if (context.HasFailed) goto failed;
        Label failed = il.DefineLabel();
        il.Call(RuntimeMethods.IsFailurePending);
        il.Branch(OpCodes.Brtrue, failed);
        FailurePath path = call.OnFailure == FailureAction.Warn ? WarnAt(failed) : StopAt(failed, call);
        _failurePaths.Add(path with { SiteNumber = call.SiteNumber });
    }

    private FailurePath StopAt(Label failed, Call call)
    {
        Recovery recovery = _recoveries.Peek();
        recovery.IsReached = true;
        int result = call.Type == typeof(void) ? 0 : 1;
        int abandoned = _waiting + result - recovery.Fallback.Waiting;
        Severity? severity = call.OnFailure == FailureAction.Abandon ? null : recovery.RecordAs;
        return new FailurePath(failed, abandoned, severity, _site, recovery.Fallback.Label);
    }

    private FailurePath WarnAt(Label failed)
    {
        Label resume = il.DefineLabel();
        il.Mark(resume);
        return new FailurePath(failed, Abandoned: 0, Severity.Warning, _site, resume);
    }

    private void EmitRecover(Recover recover)
    {
        var recovery = new Recovery(new Target(il.DefineLabel(), _waiting), recover.RecordAs);
        int firstPath = _failurePaths.Count;
        _recoveries.Push(recovery);
        Emit(recover.Body);
        _recoveries.Pop();
        if (!recovery.IsReached)
        {
            return;
        }

        // The paths come before the fallback, so that they jump forward and IL lets them bring waiting values along.
        Label end = il.DefineLabel();
        il.Branch(end);
        EmitFailurePaths(firstPath);
        il.Mark(recovery.Fallback.Label);
        Emit(recover.Fallback);
        il.Mark(end);
    }

    // failed: Failures.Record(context, severity, source, start, length); goto next;
    private void EmitFailurePaths(int first = 0)
    {
        foreach (FailurePath path in _failurePaths.Skip(first))
        {
            il.Mark(path.Start);
            Pop(path.Abandoned);
            il.LoadArgument(ContextArgument);
            if (path.RecordAs is { } severity)
            {
                il.Load((int)severity);
                EmitRecord(path);
            }
            else
            {
                il.Call(RuntimeMethods.DiscardFailure);
            }

            il.Branch(path.Next);
        }

        _failurePaths.RemoveRange(first, _failurePaths.Count - first);
    }

    private void EmitRecord(FailurePath path)
    {
        if (path.SiteNumber is { } number)
        {
            il.Load(number);
            il.Call(RuntimeMethods.RecordFailureInSet);
            return;
        }

        SourceSpan site = path.Site;
        if (site.Source is null)
        {
            il.Emit(OpCodes.Ldnull);
        }
        else
        {
            constants.Load(il, site.Source);
        }

        il.Load(site.Start);
        il.Load(site.Length);
        il.Call(RuntimeMethods.RecordFailure);
    }

    private sealed record Recovery(Target Fallback, Severity? RecordAs)
    {
        public bool IsReached { get; set; }
    }

    private sealed record FailurePath(Label Start, int Abandoned, Severity? RecordAs, SourceSpan Site, Label Next)
    {
        public int? SiteNumber { get; init; }
    }
}
