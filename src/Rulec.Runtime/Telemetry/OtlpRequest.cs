using System.Buffers;
using System.Text;
using System.Text.Json;
using Rulec.Runtime.Otlp;

namespace Rulec.Telemetry;

/// <summary>
/// An OTLP export request of logs, traces or metrics, in JSON or protobuf. What no rule changes is written as it was
/// read, unknown fields included. Use it on one thread at a time.
/// </summary>
public sealed class OtlpRequest
{
    private readonly List<ResourceData>[] _resourcesBySignal = [[], [], [], []];
    private readonly RequestCodec _codec;
    private readonly RuleLimits _limits;

    // What the rules have named so far, or null if everything is decoded anyway.
    private readonly HashSet<FieldPath>? _named;
    private Selection _selection;
    private CompiledRule? _lastRule;

    /// <summary>
    /// Makes an empty request to load others into, one after another. It keeps its buffers, and decodes only what the
    /// rules that it has met name. So a context's telemetry is only there while <see cref="Apply"/> runs.
    /// </summary>
    /// <param name="limits">How deep and large a request may be. Null gives the defaults.</param>
    public OtlpRequest(RuleLimits? limits = null)
        : this(limits ?? RuleLimits.Default, decodesAll: false) => Clear();

    private OtlpRequest(RuleLimits limits, bool decodesAll)
    {
        _codec = new RequestCodec(this);
        _limits = limits;
        _named = decodesAll ? null : new HashSet<FieldPath>(FieldPath.SamePlace);
        _selection = _named is null ? Selection.Everything : Selection.Of(_named);
    }

    /// <summary>What the request holds; <see cref="Signal.None"/> if it had no resources.</summary>
    internal Signal Signal => _codec.Signal;

    internal OtlpEncoding ReadFrom => _codec.Tape.Encoding;

    internal List<ResourceData> Resources => ResourcesOf(Signal);

    /// <inheritdoc cref="RequestCodec.HasUnknownFields"/>
    internal bool HasUnknownFields => _codec.HasUnknownFields;

    /// <inheritdoc cref="Tape.HasLostRepeats"/>
    internal bool HasLostRepeats => _codec.Tape.HasLostRepeats;

    /// <inheritdoc cref="Tape.HasReadInvalidText"/>
    internal bool HasReadInvalidText => _codec.Tape.HasReadInvalidText;

    /// <summary>Reads all of a request from OTLP/JSON.</summary>
    /// <exception cref="JsonException">The text is not one such request.</exception>
    public static OtlpRequest FromJson(string json) => FromJson(Encoding.UTF8.GetBytes(json));

    /// <inheritdoc cref="FromJson(string)"/>
    public static OtlpRequest FromJson(ReadOnlySpan<byte> utf8Json) => FromJson(utf8Json, RuleLimits.Default);

    /// <summary>Reads a request from OTLP/JSON that is as deep as <see cref="RuleLimits.DataDepth"/> allows.</summary>
    /// <exception cref="JsonException">The text is not one such request, or is too deep.</exception>
    public static OtlpRequest FromJson(ReadOnlySpan<byte> utf8Json, RuleLimits limits)
    {
        ArgumentNullException.ThrowIfNull(limits);
        var request = new OtlpRequest(limits, decodesAll: true);
        request.LoadJson(utf8Json);
        return request;
    }

    /// <summary>Reads all of a request from protobuf.</summary>
    /// <exception cref="InvalidDataException">The bytes are not one such request, or it is too deep.</exception>
    public static OtlpRequest FromProtobuf(ReadOnlySpan<byte> protobuf, OtlpSignal signal)
    {
        var request = new OtlpRequest(RuleLimits.Default, decodesAll: true);
        request.LoadProtobuf(protobuf, signal);
        return request;
    }

    /// <summary>Replaces the request with one in OTLP/JSON. It keeps no reference to the bytes.</summary>
    /// <exception cref="JsonException">The text is not one request, or is too deep. This is left empty.</exception>
    public void LoadJson(ReadOnlySpan<byte> utf8Json) => Load(utf8Json, OtlpEncoding.Json, Signal.None);

    /// <summary>Replaces the request with one in protobuf. It keeps no reference to the bytes.</summary>
    /// <exception cref="InvalidDataException">
    /// The bytes are not one request of that signal, or it is too deep. This is left empty.
    /// </exception>
    public void LoadProtobuf(ReadOnlySpan<byte> protobuf, OtlpSignal signal) =>
        Load(protobuf, OtlpEncoding.Protobuf, signal.ToSignal());

    /// <summary>Runs OTTL statements on each item of their context, or a Collector file on the whole request.</summary>
    /// <param name="rule">The statements or the file.</param>
    /// <param name="context">Where the errors of this run go. Those that it had are cleared.</param>
    /// <returns>
    /// False where the Collector would drop the request: all of it is filtered out, or an error propagated and left it
    /// half done.
    /// </returns>
    /// <exception cref="ArgumentException">The rule is a condition, or is not OTTL.</exception>
    public bool Apply(CompiledRule rule, Context context)
    {
        ArgumentNullException.ThrowIfNull(rule);
        ArgumentNullException.ThrowIfNull(context);
        if (rule.Dialect != Dialect.Ottl || rule.IsExpression)
        {
            throw new ArgumentException("The rule must be OTTL statements or a Collector file.", nameof(rule));
        }

        if (rule != _lastRule)
        {
            Decode(rule.Reads, rule.Writes);
            _lastRule = rule;
        }

        _codec.Tape.Applied.Add(rule);
        context.ClearErrors();
        context.IsDropped = false;
        context.Request = this;
        try
        {
            Run(rule.Mutator, rule.OttlContext, context);
            return !context.HasFailed && !context.IsDropped;
        }
        finally
        {
            context.Request = null;
            if (_named is not null)
            {
                context.ForgetItems();
            }
        }
    }

    /// <summary>The request as OTLP/JSON, on one line.</summary>
    public string ToJson() => Encoding.UTF8.GetString(Encode(OtlpEncoding.Json));

    /// <summary>The request as protobuf. Unknown fields that came as JSON have no number, and are left out.</summary>
    public byte[] ToProtobuf() => Encode(OtlpEncoding.Protobuf).ToArray();

    /// <summary>Writes what <see cref="ToJson"/> gives, as UTF-8.</summary>
    public void WriteJson(IBufferWriter<byte> destination) => destination.Write(Encode(OtlpEncoding.Json));

    /// <summary>Writes what <see cref="ToProtobuf"/> gives.</summary>
    public void WriteProtobuf(IBufferWriter<byte> destination) => destination.Write(Encode(OtlpEncoding.Protobuf));

    /// <inheritdoc cref="RequestCodec.Write"/>
    internal ReadOnlySpan<byte> Encode(OtlpEncoding encoding) => _codec.Write(encoding);

    /// <summary>The same text for all requests that are equal as OTLP messages, but for the order of keys.</summary>
    internal string ToCanonicalJson() => Encoding.UTF8.GetString(_codec.WriteModel());

    internal List<ResourceData> ResourcesOf(Signal signal) => _resourcesBySignal[(int)signal];

    internal void Load(ReadOnlySpan<byte> bytes, OtlpEncoding encoding, Signal signal)
    {
        _codec.Tape.ForgetHistory();
        try
        {
            Read(bytes, encoding, signal, _limits);
        }
        catch (Exception exception) when (exception is JsonException or InvalidDataException)
        {
            Clear();
            throw;
        }
    }

    /// <summary>Sees to it that this request, and every later one, has what some paths name.</summary>
    internal void Decode(IReadOnlyList<FieldPath> reads, IReadOnlyList<FieldPath> writes)
    {
        if (_named is null)
        {
            return;
        }

        int known = _named.Count;
        AddAll(_named, reads);
        AddAll(_named, writes);
        if (_named.Count > known)
        {
            _selection = Selection.Of(_named);
            Read(Encode(ReadFrom), ReadFrom, Signal, limits: null);
        }
    }

    // UnionWith would allocate an enumerator.
    private static void AddAll(HashSet<FieldPath> set, IReadOnlyList<FieldPath> paths)
    {
        for (int index = 0; index < paths.Count; index++)
        {
            set.Add(paths[index]);
        }
    }

    private static void Run(Action<Context> mutator, ItemLevel? level, Context context)
    {
        // The rule of a Collector file has no one level, and makes its own walks.
        if (level is null)
        {
            mutator(context);
            return;
        }

        for (var walk = ItemWalk.Start(context, level.Value); !context.HasFailed && walk.MoveNext();)
        {
            mutator(context);
        }
    }

    private void Clear() => Read([], OtlpEncoding.Protobuf, Signal.None, _limits);

    private void Read(ReadOnlySpan<byte> bytes, OtlpEncoding encoding, Signal signal, RuleLimits? limits)
    {
        Resources.Clear();
        _codec.Read(bytes, encoding, signal, _selection, limits);
    }
}
