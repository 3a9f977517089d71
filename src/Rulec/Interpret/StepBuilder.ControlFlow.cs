using Rulec.Model;

namespace Rulec.Interpret;

internal sealed partial class StepBuilder
{
    private readonly Stack<Recover> _recoveries = [];

    private static Step BuildLeave(Leave leave) => (ref Frame frame) =>
    {
        frame.Destination = leave.Exit;
        return default;
    };

    private Step BuildBlock(Block block)
    {
        Step[] steps = BuildAll(block.Steps);
        return (ref Frame frame) =>
        {
            Value last = default;
            for (int index = 0; index < steps.Length && !frame.IsLeaving; index++)
            {
                last = steps[index](ref frame);
            }

            return last;
        };
    }

    private Step BuildConditional(Conditional conditional)
    {
        Step test = Build(conditional.Test);
        Step then = Build(conditional.Then);
        Step otherwise = Build(conditional.Else);
        return (ref Frame frame) =>
        {
            Step branch = test(ref frame).Bits != 0 ? then : otherwise;
            return frame.IsLeaving ? default : branch(ref frame);
        };
    }

    private Step BuildWhile(While loop)
    {
        Step test = Build(loop.Test);
        Step body = Build(loop.Body);
        return (ref Frame frame) =>
        {
            while (!frame.IsLeaving && test(ref frame).Bits != 0 && !frame.IsLeaving)
            {
                body(ref frame);
            }

            return default;
        };
    }

    private Step BuildLeavable(Leavable leavable)
    {
        Step body = Build(leavable.Body);
        return (ref Frame frame) =>
        {
            body(ref frame);
            frame.ArriveAt(leavable.Exit);
            return default;
        };
    }

    // With a frame of its own, a part's variables cost nothing to the runs that skip it.
    private Step BuildOutlined(Outlined part)
    {
        if (part.Shared.Count > 0)
        {
            return Build(part.Body);
        }

        Func<Context, Value> run = interpreter.Bind(part.Body);
        return (ref Frame frame) => run(frame.Context);
    }

    private Step BuildRecover(Recover recover)
    {
        _recoveries.Push(recover);
        Step body = Build(recover.Body);
        _recoveries.Pop();
        Step fallback = Build(recover.Fallback);
        return (ref Frame frame) =>
        {
            Value result = body(ref frame);
            return frame.ArriveAt(recover) ? fallback(ref frame) : result;
        };
    }
}
