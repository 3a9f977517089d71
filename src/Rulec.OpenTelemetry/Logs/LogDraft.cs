using System.Runtime.InteropServices;
using OpenTelemetry.Logs;
using Rulec.Services.Editing;
using Rulec.Services.Pipeline;

namespace Rulec.Services.Logs;

/// <summary>
/// The text of one record as the exporter would send it. Rules read and change only this, and it is stored once, after
/// the last of them. Each part is read when a rule first wants it, and a part that none wants stays as it is.
/// </summary>
internal sealed class LogDraft
{
    private readonly List<KeyValuePair<string, object?>> _attributes = [];
    private LogRecord _record = null!;
    private KeyValuePair<string, object?>[]? _exception;
    private List<MessagePart>? _parts;
    private string? _message;
    private bool _hasReadAttributes;
    private bool _areAttributesEdited;
    private bool _isMessageEdited;

    /// <summary>The formatted message or, where the application exports none, the template filled in.</summary>
    public string? Message => _message ??= _record.FormattedMessage ?? (Template is { } template
        ? MessageTemplate.Format(template, _record.Attributes!)
        : _record.Body);

    /// <summary>Whether the message leaves the process as a template and its arguments.</summary>
    public bool IsSentAsTemplate => _record.FormattedMessage is null;

    /// <summary>Where the message shows each argument.</summary>
    public List<MessagePart> Parts => _parts ??= MessageParts.Find(Template, _record.Attributes ?? [], Message ?? "");

    public Exception? Exception => _record.Exception;

    /// <summary>The scopes that are only text, once the attributes have been read. OTLP does not send them.</summary>
    public List<object?>? TextScopes { get; private set; }

    private string? Template => RecordAttributes.HasTemplate(_record) ? _record.Body : null;

    public void Open(LogRecord record)
    {
        _record = record;
        _attributes.Clear();
        (_exception, _parts, _message, TextScopes) = (null, null, null, null);
        _hasReadAttributes = _areAttributesEdited = _isMessageEdited = false;
    }

    /// <summary>
    /// The attributes in the exporter's order: those of the exception if they are wanted, the record's own, and those
    /// of its scopes. The ones that a rule is about to see are fixed, so that they are exported as it saw them.
    /// </summary>
    public ReadOnlySpan<KeyValuePair<string, object?>> ReadAttributes(KeySelection seen, bool withException)
    {
        if (!_hasReadAttributes)
        {
            _hasReadAttributes = true;
            RecordAttributes.Read(_record, _attributes);
            MoveScopesToAttributes();
        }

        if (withException && _exception is null && _record.Exception is { } exception)
        {
            _exception = ExceptionAttributes.Of(exception);
            _attributes.InsertRange(0, _exception);
            _areAttributesEdited |= !ExceptionAttributes.IsFixed(exception);
        }

        ReadOnlySpan<KeyValuePair<string, object?>> attributes = CollectionsMarshal.AsSpan(_attributes);
        for (int index = 0; index < attributes.Length; index++)
        {
            (string key, object? tag) = attributes[index];
            if (!TagValues.IsFixed(tag) && seen.Contains(key))
            {
                SetAttribute(index, TagValues.Fix(tag));
            }
        }

        return attributes;
    }

    /// <summary>Gives an attribute a value, and says whether that is another.</summary>
    public bool SetAttribute(int index, object? tag)
    {
        bool differs = !ReferenceEquals(tag, _attributes[index].Value);
        if (differs)
        {
            _attributes[index] = new(_attributes[index].Key, tag);
            _areAttributesEdited = true;
        }

        return differs;
    }

    public void Apply(AttributeView edited)
    {
        edited.ApplyTo(_attributes);
        _areAttributesEdited |= edited.Edits.Count > 0;
    }

    public void SetMessage(string message, List<MessagePart> parts) =>
        (_message, _parts, _isMessageEdited) = (message, parts, true);

    public void Store()
    {
        if (_isMessageEdited)
        {
            StoreMessage();
        }

        if (_isMessageEdited || _areAttributesEdited)
        {
            StoreAttributes();
        }
    }

    // The SDK would read the pairs of a scope only when it exports them, and they are the application's to change.
    private void MoveScopesToAttributes()
    {
        TextScopes = SdkInternals.TakeScopes(_record);
        if (TextScopes is not { Count: > 0 } scopes)
        {
            return;
        }

        int own = _attributes.Count;
        foreach (object? scope in scopes)
        {
            RecordAttributes.ReadScope(scope, _attributes);
        }

        scopes.RemoveAll(static scope => scope is IEnumerable<KeyValuePair<string, object?>>);
        _areAttributesEdited |= _attributes.Count > own;
    }

    // The message itself is stored only where the application exports it, or where it shows no argument.
    private void StoreMessage()
    {
        string? template = Parts.Exists(part => part.Key is not null) ? MessageParts.TemplateOf(Parts) : null;
        _record.FormattedMessage = IsSentAsTemplate && template is not null ? null : _message;
        _record.Body = template ?? _message;
        SetTemplateAttribute(template);
    }

    private void StoreAttributes()
    {
        // Without a formatted message, the exporter sends this attribute as the body, which only Parts may change.
        if (IsSentAsTemplate && Template is { } template)
        {
            SetTemplateAttribute(template);
        }

        // An exception cannot be edited, so one that must be is replaced by the attributes that would be sent for it.
        if (_exception is not null)
        {
            if (ExceptionAttributes.IsFixed(Exception) && _attributes.Take(_exception.Length).SequenceEqual(_exception))
            {
                _attributes.RemoveRange(0, _exception.Length);
            }
            else
            {
                _record.Exception = null;
            }
        }

        RecordAttributes.Write(_record, _attributes);
    }

    private void SetTemplateAttribute(string? template)
    {
        for (int index = _attributes.Count - 1; index >= 0; index--)
        {
            if (_attributes[index].Key != RecordAttributes.TemplateKey)
            {
                continue;
            }

            if (template is null)
            {
                _attributes.RemoveAt(index);
            }
            else
            {
                SetAttribute(index, template);
            }
        }
    }
}
