using OpenTelemetry.Logs;
using OpenTelemetry.Resources;
using Rulec.Runtime.Otlp;
using Rulec.Services.Editing;

namespace Rulec.Services.Logs;

/// <summary>Runs an OTTL rule on a <see cref="LogRecord"/>. It keeps nothing of the record, which is pooled.</summary>
internal sealed class LogEditor : ItemEditor<LogRecord>
{
    private const string AttributesRoot = "log.attributes";
    private const string BodyRoot = "log.body";

    private readonly KeySelection _used;
    private readonly KeySelection _written;
    private readonly bool _usesException;
    private readonly bool _writesBody;

    public LogEditor(CompiledRule rule, Func<Resource> getResource)
        : base(rule, Signal.Logs, getResource, LogFields.All, [BodyRoot, AttributesRoot])
    {
        _used = Footprint.KeysUsed(AttributesRoot);
        _written = Footprint.KeysWritten(AttributesRoot);
        _usesException = Array.Exists(RecordAttributes.ExceptionKeys, _used.Contains);
        _writesBody = Footprint.Writes(BodyRoot);
    }

    public override bool Edit(LogRecord item, Workspace space)
    {
        var text = new LogText(item, space);
        space.Context.Log = space.Log;
        space.Log.Body = text.Message;
        LoadFields(item, space);
        if (!_used.IsEmpty)
        {
            LoadAttributes(text.ReadAttributes(_usesException), space.LogAttributes);
        }

        Run(space.Context);

        // Nothing will see it.
        if (space.Context.IsDropped || space.Context.HasFailed)
        {
            return false;
        }

        bool isChanged = StoreFields(item, space);
        if (!_written.IsEmpty)
        {
            isChanged |= text.EditAttributes(_written);
        }

        if (_writesBody)
        {
            isChanged |= text.EditMessage();
        }

        text.Store();
        return isChanged;
    }

    private void LoadAttributes(List<KeyValuePair<string, object?>> pairs, AttributeView view)
    {
        view.Clear();
        foreach ((string key, object? tag) in pairs)
        {
            if (_used.Contains(key))
            {
                view.Add(key, tag, mayChange: !_written.IsEmpty);
            }
        }
    }
}
