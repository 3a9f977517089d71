using OpenTelemetry.Logs;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Services.Editing;

namespace Rulec.Services.Logs;

/// <summary>
/// The text of a record: its message, template, arguments, scopes and exception. They repeat one another, so what a
/// rule takes out of one is taken out of the others.
/// </summary>
internal ref struct LogText(LogRecord record, Workspace space)
{
    private readonly List<KeyValuePair<string, object?>> _pairs = space.Pairs;
    private readonly Redactions _redactions = space.Redactions;
    private KeyValuePair<string, object?>[]? _exception;
    private string? _redactedTemplate;
    private bool _hasReadAttributes;
    private bool _areAttributesEdited;
    private bool _isMessageEdited;
    private bool _isMessageUnsafe;

    /// <summary>What the exporter would send as the body.</summary>
    public string? Message { get; } = record.FormattedMessage ?? record.Body;

    /// <summary>The attributes as the exporter would send them, those of an exception first.</summary>
    public List<KeyValuePair<string, object?>> ReadAttributes(bool withException)
    {
        if (!_hasReadAttributes)
        {
            _hasReadAttributes = true;
            RecordAttributes.Read(record, _pairs);
        }

        if (withException && _exception is null && record.Exception is { } exception)
        {
            _exception = RecordAttributes.Of(exception);
            _pairs.InsertRange(0, _exception);
        }

        return _pairs;
    }

    /// <summary>Takes over what the rule did to the attributes, and says whether it did anything.</summary>
    public bool EditAttributes(KeySelection written)
    {
        AttributeView view = space.LogAttributes;
        bool isChanged = view.FindEdits(written);
        if (view.Edits.Count == 0)
        {
            return false;
        }

        _areAttributesEdited = true;
        view.ApplyTo(_pairs);
        foreach (AttributeEdit edit in view.Edits)
        {
            if (edit is { Key: RecordAttributes.TemplateKey, Before: string template })
            {
                // Deleting or shortening the template is no attempt to hide the message.
                _redactedTemplate = edit.After is string now && !template.StartsWith(now, StringComparison.Ordinal)
                    ? now
                    : null;
            }
            else if (Redactions.Hides(edit, view.Map))
            {
                string old = TagValues.ToText(edit.Before);
                _redactions.Note(old, edit.After as string ?? Redactions.Mask);
                _isMessageUnsafe |= IsReformattedArgument(edit.Key, old);
            }
        }

        return isChanged;
    }

    /// <summary>
    /// Repeats in the attributes what the rule did to the message, and says whether anything changed.
    /// </summary>
    public bool EditMessage()
    {
        _isMessageEdited = space.Log.Body.TryGetString(out string? body) ? body != Message : !space.Log.Body.IsNull;
        bool isChanged = _isMessageEdited;
        if (_isMessageEdited || (_redactions.HasPatterns && MayPatternsMatch()))
        {
            string? edited = _isMessageEdited ? OttlText.Display(space.Log.Body) : null;
            ReadAttributes(withException: true);
            for (int index = 0; index < _pairs.Count; index++)
            {
                (string key, object? tag) = _pairs[index];
                if (key != RecordAttributes.TemplateKey)
                {
                    object? redacted = _redactions.ReplacePatterns(tag);
                    isChanged |= Set(index, edited is null ? redacted : MaskIfCut(key, tag, redacted, edited));
                }
            }
        }

        return isChanged;
    }

    public void Store()
    {
        if (_redactions.HasTexts || _isMessageEdited || _isMessageUnsafe || _redactedTemplate is not null)
        {
            RedactException();
            StoreMessage();
        }

        if (_areAttributesEdited)
        {
            StoreAttributes();
        }
    }

    /// <summary>Spares the usual record, which holds no secret, the copying of its attributes.</summary>
    private readonly bool MayPatternsMatch()
    {
        if (_hasReadAttributes || record.Exception is not null)
        {
            return true;
        }

        IReadOnlyList<KeyValuePair<string, object?>> attributes = record.Attributes ?? [];
        for (int index = attributes.Count - 1; index >= 0; index--)
        {
            (string key, object? tag) = attributes[index];
            if (key != RecordAttributes.TemplateKey && !ReferenceEquals(_redactions.ReplacePatterns(tag), tag))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A pattern may match an argument only together with the words around it.</summary>
    private readonly object? MaskIfCut(string key, object? tag, object? redacted, string edited)
    {
        string old = TagValues.ToText(tag);
        bool wasShown = Message is not null && Redactions.Occurs(old, Message);
        bool isCut = wasShown
            ? !Redactions.Occurs(TagValues.ToText(redacted), edited, StringComparison.OrdinalIgnoreCase)
            : IsReformattedArgument(key, old) && !WasEdited(key);
        if (!isCut || IsCopiedByRule(key))
        {
            return redacted;
        }

        _redactions.Note(old, Redactions.Mask);
        return Redactions.Mask;
    }

    private readonly bool WasEdited(string key) =>
        _areAttributesEdited && space.LogAttributes.Edits.Exists(edit => edit.Key == key && edit.IsChange);

    /// <summary>Moving a part of the message to a new attribute does not make it a secret.</summary>
    private readonly bool IsCopiedByRule(string key) =>
        _areAttributesEdited && space.LogAttributes.Edits.Exists(edit => edit.Key == key && edit.Before is null);

    /// <summary>
    /// Whether the message shows an argument in a form that cannot be searched for, as <c>{Sum:N2}</c> does.
    /// </summary>
    private readonly bool IsReformattedArgument(string key, string text)
    {
        if (record.Body is not { } template || Message is null || template == Message || text.Length == 0)
        {
            return false;
        }

        string placeholder = "{" + key.TrimStart('@');
        return Redactions.Occurs(placeholder, template.Replace("{@", "{"), StringComparison.OrdinalIgnoreCase)
            && !Redactions.Occurs(text, Message);
    }

    private bool Set(int index, object? tag)
    {
        bool differs = !ReferenceEquals(tag, _pairs[index].Value);
        if (differs)
        {
            _pairs[index] = new(_pairs[index].Key, tag);
            _areAttributesEdited = true;
        }

        return differs;
    }

    private void RedactException()
    {
        ReadAttributes(withException: true);
        for (int index = 0; index < _pairs.Count; index++)
        {
            if (_pairs[index] is { Value: string text } pair && RecordAttributes.ExceptionKeys.Contains(pair.Key))
            {
                Set(index, _redactions.ReplaceTexts(text));
            }
        }
    }

    private void StoreMessage()
    {
        string? message = (_isMessageUnsafe, _isMessageEdited) switch
        {
            (true, true) => Redactions.Mask,
            (true, false) => _redactedTemplate ?? record.Body,
            (false, true) => OttlText.Display(space.Log.Body),
            _ => _redactedTemplate ?? Message,
        };
        message = message is null ? null : _redactions.ReplaceTexts(message);
        if (message != Message)
        {
            // The template may spell out what was removed.
            record.FormattedMessage = record.Body = message;
            _pairs.RemoveAll(static pair => pair.Key == RecordAttributes.TemplateKey);
            _areAttributesEdited = true;
        }
    }

    // An exception cannot be edited, so one that must be is replaced by the attributes that would be sent for it.
    private readonly void StoreAttributes()
    {
        if (_exception is not null && _pairs.Take(_exception.Length).SequenceEqual(_exception))
        {
            _pairs.RemoveRange(0, _exception.Length);
        }
        else if (_exception is not null)
        {
            record.Exception = null;
        }

        RecordAttributes.Write(record, _pairs);
    }
}
