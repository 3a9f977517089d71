using Rulec.Runtime.Streams;

namespace Rulec;

public sealed partial class CompiledRule
{
    /// <summary>Makes another instance of a rule that keeps state, with that state as new.</summary>
    internal Func<CompiledRule>? Renew { get; init; }

    /// <summary>Why the rule's stages can give no result, or null.</summary>
    internal string? Refusal => Description.HasStages ? Host.State<Stages>().Refusal : null;

    /// <summary>
    /// Runs the statements on one event of a stream, for a caller that will <see cref="End"/> it. Stages serve one
    /// stream, so a rule that has any takes no lock.
    /// </summary>
    internal Action<Context> Feeder => field ??= Guard(_code.CreateMutator(), Description.HasStages ? null : Gate);

    /// <summary>
    /// Takes a whole stream through a TQL pipeline, and gives the events that come out, as they do. Operators such as
    /// <c>sort</c> give theirs when the input ends. Each enumeration starts with new state, so several may run at once.
    /// </summary>
    /// <param name="events">The input, whose maps the pipeline may change and pass on.</param>
    /// <param name="context">Takes the errors. Its metadata is that which each event starts with.</param>
    /// <exception cref="InvalidOperationException">
    /// The rule is not a TQL pipeline, or names a format that only <c>rulec run</c> reads or writes. While enumerating:
    /// the pipeline would hold more than <see cref="RuleLimits.HeldBytes"/>.
    /// </exception>
    /// <exception cref="OperationCanceledException">While enumerating: the context's token was cancelled.</exception>
    public IEnumerable<ValueMap> Transform(IEnumerable<ValueMap> events, Context context)
    {
        ArgumentNullException.ThrowIfNull(events);
        ArgumentNullException.ThrowIfNull(context);
        if (Dialect != Dialect.Tql || IsExpression)
        {
            throw new InvalidOperationException("This rule is not a TQL pipeline, so it takes no stream.");
        }

        RefuseFormats();
        return Enumerate();

        IEnumerable<ValueMap> Enumerate()
        {
            CompiledRule instance = Renew?.Invoke() ?? this;
            foreach (ValueMap output in instance.RunStream(Description.NeedsInput ? events : [[]], context))
            {
                yield return output;
            }

            context.CancellationToken.ThrowIfCancellationRequested();
            if (instance.Refusal is { } refusal)
            {
                throw new InvalidOperationException($"The pipeline stops: {refusal} (RuleLimits.HeldBytes).");
            }
        }
    }

    /// <summary>
    /// Ends the input. Each step runs the rest of the rule on one event that a stage held, and gives the context, which
    /// then has what came of that. Look at <see cref="Refusal"/> afterwards.
    /// </summary>
    internal IEnumerable<Context> End(Context context)
    {
        foreach (HeldEvent held in Description.HasStages ? Host.State<Stages>().End() : [])
        {
            context.Event = held.Fields;
            context.Metadata.Refill(held.Metadata ?? []);
            Feeder(context);
            yield return context;
        }
    }

    private Action<Context> CreateMutator()
    {
        RefuseFormats();
        return Description switch
        {
            { IsExpression: true } => throw NoStatements(),
            { HasStages: false } => Feeder,
            { NeedsInput: false } => RunOwnEvents,
            _ => throw new InvalidOperationException(
                "This pipeline holds events until its input ends, and a Mutator never sees an end. Use Transform."),
        };
    }

    private void RefuseFormats()
    {
        DataFormat?[] formats = [Description.Reader, Description.Writer];
        if (Array.Find(formats, format => format is { IsPlainJson: false }) is { } format)
        {
            throw new InvalidOperationException(
                $"Only rulec run does this pipeline's '{format.Name}'. The library takes and gives events: "
                + "leave the operator out, and use a parse_ or a print_ function in its place.");
        }
    }

    /// <summary>A rule that makes its own events has a whole stream in each run.</summary>
    private void RunOwnEvents(Context context)
    {
        CompiledRule instance = Renew!();
        List<ValueMap> outputs = [.. instance.RunStream([[]], context)];
        if (instance.Refusal is { } refusal)
        {
            context.Record(new RuleError(Severity.Error, refusal, Description.Source.Whole));
        }

        context.SetOutputs(outputs);
    }

    private IEnumerable<ValueMap> RunStream(IEnumerable<ValueMap> events, Context context)
    {
        (ValueMap own, ValueMap metadata) = (context.Event, context.Metadata.DeepCopy());
        try
        {
            foreach (Context run in Feed(events, metadata, context).Concat(End(context)))
            {
                // A cancelled run may have lost its event, and a summary without it would be wrong.
                if (run.CancellationToken.IsCancellationRequested)
                {
                    yield break;
                }

                for (int index = 0; index < run.Outputs.Length; index++)
                {
                    yield return run.Outputs[index];
                }
            }
        }
        finally
        {
            // The context must not be left with a map that the caller keeps, or loading JSON would empty that.
            context.Event = own;
            context.Metadata.Refill(metadata);
            context.ResetOutcome();
        }
    }

    private IEnumerable<Context> Feed(IEnumerable<ValueMap> events, ValueMap metadata, Context context)
    {
        foreach (ValueMap fields in events)
        {
            context.Event = fields;
            context.Metadata.Refill(metadata);
            Feeder(context);
            yield return context;
            if (Host.IsFinished)
            {
                yield break;
            }
        }
    }
}
