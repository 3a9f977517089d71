using OpenTelemetry.Logs;
using OpenTelemetry.Resources;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Otlp;
using Rulec.Services.Editing;

namespace Rulec.Services.Logs;

/// <summary>Runs an OTTL rule on the fields of a <see cref="LogRecord"/>, and on the draft of its text.</summary>
internal sealed class LogEditor : ItemEditor<LogRecord>
{
    private const string AttributesRoot = "log.attributes";
    private const string BodyRoot = "log.body";

    private static readonly List<AttributeEdit> NoEdits = [];

    private readonly string _source;
    private readonly KeySelection _used;
    private readonly KeySelection _written;
    private readonly bool _usesException;
    private readonly bool _usesBody;
    private readonly bool _writesBody;

    public LogEditor(CompiledRule rule, Func<Resource> getResource)
        : base(rule, Signal.Logs, getResource, LogFields.All, [BodyRoot, AttributesRoot])
    {
        _source = rule.Source;
        _used = Footprint.KeysUsed(AttributesRoot);
        _written = Footprint.KeysWritten(AttributesRoot);
        _usesException = Array.Exists(ExceptionAttributes.Keys, _used.Contains);
        _usesBody = Footprint.Uses(BodyRoot);
        _writesBody = Footprint.Writes(BodyRoot);
    }

    public override bool Edit(LogRecord item, Workspace space)
    {
        space.Context.Log = space.Log;
        space.Log.Body = _usesBody ? LoadBody(space.Draft) : null;
        LoadFields(item, space);
        if (!_used.IsEmpty)
        {
            LoadAttributes(space.Draft, space.LogAttributes);
        }

        Run(space.Context);

        // Nothing will see it.
        if (space.Context.IsDropped || space.Context.HasFailed)
        {
            return false;
        }

        bool isChanged = StoreFields(item, space);
        return ((_writesBody || !_written.IsEmpty) && StoreText(space)) || isChanged;
    }

    private static string? LoadBody(LogDraft draft)
    {
        // The rule sees the arguments in the message, and they are what will be sent.
        if (draft.IsSentAsTemplate)
        {
            draft.ReadAttributes(KeySelection.All, withException: false);
        }

        return draft.Message;
    }

    private static string? EditedMessage(Workspace space) =>
        space.Log.Body.IsNull || space.Log.Body == space.Draft.Message ? null : OttlText.Display(space.Log.Body);

    private static void RedactTextScopes(Workspace space)
    {
        List<object?>? scopes = space.Draft.TextScopes;
        for (int index = 0; index < scopes?.Count; index++)
        {
            object? scope = space.RemovedTexts.ReplaceInTag(scopes[index]);
            scopes[index] = space.BodyPatterns.ReplaceInTag(space.AttributePatterns.ReplaceInTag(scope));
        }
    }

    private void LoadAttributes(LogDraft draft, AttributeView view)
    {
        view.Clear();
        foreach ((string key, object? tag) in draft.ReadAttributes(_used, _usesException))
        {
            if (_used.Contains(key))
            {
                object? shown = key == ExceptionAttributes.TypeKey ? NameOf(draft.Exception, tag) : tag;
                view.Add(key, shown, mayChange: !_written.IsEmpty);
            }
        }
    }

    // The exporter sends a type's short name for a log record, but its full name for a span. A rule may mean either.
    private object? NameOf(Exception? exception, object? exported) =>
        exception?.GetType() is { } type
        && type.Name.Equals(exported)
        && _source.Contains($"\"{type.FullName}", StringComparison.Ordinal)
            ? type.FullName
            : exported;

    /// <summary>Takes over what the rule did to the body and the attributes, and says if it did anything.</summary>
    private bool StoreText(Workspace space)
    {
        bool isChanged = false;
        List<AttributeEdit> edits = NoEdits;
        if (!_written.IsEmpty)
        {
            space.AttributePatterns.ReplaceInCollections(space.LogAttributes.Map);
            isChanged = space.LogAttributes.FindEdits(_written);
            edits = space.LogAttributes.Edits;
            space.Draft.Apply(space.LogAttributes);
        }

        string? message = _writesBody ? EditedMessage(space) : null;
        if (message is not null)
        {
            BodyEchoes.FollowEdit(message, edits, space);
            isChanged = true;
        }

        if (_writesBody && !space.BodyPatterns.IsEmpty)
        {
            isChanged |= BodyEchoes.ReplacePatterns(space);
        }

        if (edits.Exists(static edit => !edit.IsNewKey))
        {
            AttributeEchoes.FollowEdits(edits, isMessageEdited: message is not null, space);
        }

        if (!space.RemovedTexts.IsEmpty)
        {
            AttributeEchoes.ReplaceRemovedTexts(space);
        }

        RedactTextScopes(space);
        return isChanged;
    }
}
