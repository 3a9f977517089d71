using System.Diagnostics;
using OpenTelemetry.Resources;
using Rulec.Runtime.Otlp;
using Rulec.Services.Editing;
using Rulec.Services.Pipeline;

namespace Rulec.Services.Spans;

/// <summary>Runs an OTTL rule on an <see cref="Activity"/>.</summary>
internal sealed class SpanEditor : ItemEditor<Activity>
{
    private const string AttributesRoot = "span.attributes";

    private readonly KeySelection _used;
    private readonly KeySelection _written;
    private readonly SpanEvents? _events;

    public SpanEditor(CompiledRule rule, Func<Resource> getResource)
        : base(rule, Signal.Traces, getResource, SpanFields.All, [AttributesRoot, .. SpanEvents.Writable])
    {
        _used = Footprint.KeysUsed(AttributesRoot);
        _written = Footprint.KeysWritten(AttributesRoot);
        if (rule.OttlContext == ItemLevel.SpanEvent)
        {
            Run = rule.IsExpression
                ? throw Refusal.Of(rule, "the OpenTelemetry SDK cannot remove span events", "do this in a Collector")
                : OnEachEvent(Run);
        }

        _events = rule.OttlContext == ItemLevel.SpanEvent || Footprint.Uses("span.events")
            ? new SpanEvents(Footprint)
            : null;
    }

    public override bool Edit(Activity item, Workspace space)
    {
        Context context = space.Context;
        context.Span = space.Span;
        LoadFields(item, space);
        LoadAttributes(item, space.SpanAttributes);
        _events?.Load(item, space);

        Run(context);

        // Another map may have passed for the span's attributes, by being as empty.
        if (_written.IsEmpty && !space.AttributePatterns.IsEmpty)
        {
            space.AttributePatterns.Clear();
        }

        bool isChanged = !_written.IsEmpty && StoreAttributes(item, space);
        isChanged |= StoreFields(item, space);
        isChanged |= _events?.Store(item, space) ?? false;
        return SpanEchoes.Redact(item, space) || isChanged;
    }

    private static Action<Context> OnEachEvent(Action<Context> run) => context =>
    {
        var events = ItemWalk.Start(context, ItemLevel.SpanEvent);
        while (!context.HasFailed && events.MoveNext())
        {
            run(context);
        }
    };

    // SetTag finds only the first of a repeated key.
    private static void Apply(AttributeEdit edit, Activity span)
    {
        int count = 0;
        foreach (ref readonly KeyValuePair<string, object?> tag in span.EnumerateTagObjects())
        {
            count += tag.Key == edit.Key ? 1 : 0;
        }

        for (; count > 1; count--)
        {
            span.SetTag(edit.Key, null);
        }

        span.SetTag(edit.Key, edit.After);
    }

    private void LoadAttributes(Activity span, AttributeView view)
    {
        if (_used.IsEmpty)
        {
            return;
        }

        view.Clear();
        foreach (ref KeyValuePair<string, object?> tag in span.EnumerateTagObjects())
        {
            if (_used.Contains(tag.Key))
            {
                if (!TagValues.IsFixed(tag.Value))
                {
                    tag = new(tag.Key, TagValues.Fix(tag.Value));
                }

                view.Add(tag.Key, tag.Value, mayChange: !_written.IsEmpty);
            }
        }
    }

    private bool StoreAttributes(Activity span, Workspace space)
    {
        AttributeView view = space.SpanAttributes;
        space.AttributePatterns.ReplaceInCollections(view.Map);
        bool isChanged = view.FindEdits(_written);
        foreach (AttributeEdit edit in view.Edits)
        {
            Apply(edit, span);
        }

        if (isChanged && SpanEchoes.HasAny(span))
        {
            space.RemovedTexts.Note(view);
        }

        return isChanged;
    }
}
