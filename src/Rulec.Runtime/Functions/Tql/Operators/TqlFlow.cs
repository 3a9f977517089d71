using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>
/// What becomes of an event. An operator that makes several events of one leaves a fork on the context, and the
/// pipeline then runs again for each of the fork's events, from just after that operator.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlFlow
{
    /// <summary>What <see cref="Next"/> gives when no event is left. Operators that fork count from 1.</summary>
    internal const long NoFork = 0;

    public static void Begin(Context context) => context.ResetOutcome();

    public static void Drop(Context context) => context.IsDropped = true;

    /// <summary>Always fails, with the message of an <c>assert</c>.</summary>
    public static void FailAssertion(Value message, ErrorSink errors) =>
        errors.Fail(message.IsNull ? "assertion failure" : $"assertion failure: {TqlText.ToText(message)}");

    public static void BeginForking(Context context)
    {
        context.ResetOutcome();
        context.Room = context.Limits.ValueBytes;
        ForksOf(context).Begin(context.Event);
    }

    /// <summary>Forks to each record of a list, which must share nothing.</summary>
    public static void From(Context context, long place, Value events, ErrorSink errors)
    {
        List<Value> records = events.TryGetList(out List<Value>? list) ? list : [];
        if (records.RemoveAll(static record => record.Kind != ValueKind.Map) > 0)
        {
            errors.Fail("'from' takes only records");
        }

        ForksOf(context).Push(new Fork(place, records, context.Metadata.DeepCopy()));
    }

    /// <summary>Forks to a copy of the event for each member of a list or a record.</summary>
    public static void Unroll(Context context, long place, TqlPath path, Value members, ErrorSink errors)
    {
        if (members.Kind is not (ValueKind.List or ValueKind.Map))
        {
            TqlTypes.NullOrFail("a list or a record", members, errors);
            return;
        }

        // The copies are made from an event without the members, which would otherwise be copied for each.
        path.Set(context.Event, Value.Null);
        ValueMap template = context.Event.DeepCopy();
        path.Set(context.Event, members);
        var fork = new Fork(place, members, context.Metadata.DeepCopy()) { Template = template, Path = path };
        ForksOf(context).Push(fork);
    }

    /// <summary>Forks to an event for each field of a record, which must share nothing.</summary>
    public static void UnrollEvent(Context context, long place, Value fields) =>
        ForksOf(context).Push(new Fork(place, fields.IsNull ? new ValueMap() : fields, context.Metadata.DeepCopy()));

    public static void Emit(Context context) => ForksOf(context).Outputs.Add(context.Event);

    /// <summary>Makes the next forked event the current one, and gives the place of the operator that forked.</summary>
    public static long Next(Context context, ErrorSink errors) => ForksOf(context).Next(context, errors);

    /// <summary>Notes that no more events can pass, so that reading may stop.</summary>
    public static void Finish(RuleHost host) => host.IsFinished = true;

    /// <summary>Forgets the forked events that are still to come, since none of them could pass.</summary>
    public static void Abandon(Context context) => ForksOf(context).Abandon();

    /// <summary>Ends a run that could not finish. What it left half made does not come out.</summary>
    public static void GiveUp(Context context)
    {
        context.FindScratch<Forks>()?.Restore(context);
        context.IsDropped = true;
    }

    private static Forks ForksOf(Context context) => context.Scratch<Forks>();
}
