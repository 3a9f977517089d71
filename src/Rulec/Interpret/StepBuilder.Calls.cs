using System.Runtime.CompilerServices;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Sets;

namespace Rulec.Interpret;

internal sealed partial class StepBuilder
{
    private const int ArgumentsOnStack = 6;

    /// <summary>A step that evaluates the arguments in order, and calls the thunk unless one of them leaves.</summary>
    private static Step Invoke(Thunk thunk, Step[] arguments)
    {
        return arguments.Length switch
        {
            1 => One,
            2 => Two,
            _ => Many,
        };

        Value One(ref Frame frame)
        {
            Value only = arguments[0](ref frame);
            return frame.IsLeaving ? default : thunk([only]);
        }

        Value Two(ref Frame frame)
        {
            Value first = arguments[0](ref frame);
            Value second = frame.IsLeaving ? default : arguments[1](ref frame);
            return frame.IsLeaving ? default : thunk([first, second]);
        }

        Value Many(ref Frame frame)
        {
            var few = default(FewArguments);
            Span<Value> values = arguments.Length <= ArgumentsOnStack ? few : new Value[arguments.Length];
            for (int index = 0; index < arguments.Length && !frame.IsLeaving; index++)
            {
                values[index] = arguments[index](ref frame);
            }

            return frame.IsLeaving ? default : thunk(values[..arguments.Length]);
        }
    }

    private Step BuildCall(Call call)
    {
        Step invoke = Invoke(Thunks.For(call.Operation), BuildAll(call.Arguments));
        if (!call.Operation.CanFail)
        {
            return invoke;
        }

        SourceSpan site = _site;
        Recover? recovery = call.OnFailure is FailureAction.Stop or FailureAction.Abandon ? _recoveries.Peek() : null;
        Severity? severity = call.OnFailure switch
        {
            FailureAction.Warn => Severity.Warning,
            FailureAction.Stop => recovery!.RecordAs,
            _ => null,
        };
        return (ref Frame frame) =>
        {
            Value result = invoke(ref frame);
            if (Failures.IsPending(frame.Context))
            {
                if (severity is not null && call.SiteNumber is { } number)
                {
                    SetScan.Record(frame.Context, severity.Value, number);
                }
                else if (severity is not null)
                {
                    Failures.Record(frame.Context, severity.Value, site.Source, site.Start, site.Length);
                }

                Failures.Discard(frame.Context);
                frame.Destination = recovery;
            }

            return result;
        };
    }

    private Step BuildArray(NewArray array)
    {
        Type itemType = array.ItemType;
        return Invoke(itemType == typeof(Value) ? Copy : Fill, BuildAll(array.Items));

        static Value Copy(ReadOnlySpan<Value> items) => new(items.ToArray(), ValueKind.Opaque);

        Value Fill(ReadOnlySpan<Value> items)
        {
            var filled = Array.CreateInstanceFromArrayType(array.Type, items.Length);
            for (int index = 0; index < items.Length; index++)
            {
                filled.SetValue(Boxing.ToObject(items[index], itemType), index);
            }

            return Boxing.FromObject(filled);
        }
    }

    private Step BuildLookup(Lookup lookup)
    {
        var table = (Array)interpreter.Prepare(lookup.Table.Recipe).Reference!;
        Value[] items = [.. table.Cast<object?>().Select(Boxing.FromObject)];
        return Invoke(index => items[index[0].Bits], [Build(lookup.Index)]);
    }

    [InlineArray(ArgumentsOnStack)]
    private struct FewArguments
    {
        private Value _first;
    }
}
