using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Ottl;

namespace Rulec.Dialects.Ottl;

/// <summary>
/// The <c>otelcol</c> paths, which tell of the client that sent a request. They read as they do in a Collector whose
/// receiver has no client, such as one that reads files.
/// </summary>
internal static class ClientFields
{
    public const string Prefix = "otelcol.";

    private static readonly Field EmptyMap = new(MakeEmptyMap, null) { Keying = Keying.Nested, IsReadOnly = true };

    private static readonly Dictionary<string, Field> ByPath = new()
    {
        [Prefix + "client.addr"] = new(() => Constant.Of(""), null) { IsReadOnly = true },
        [Prefix + "client.metadata"] = EmptyMap,
        [Prefix + "client.auth.attributes"] = EmptyMap,
        [Prefix + "grpc.metadata"] = EmptyMap,
    };

    public static IEnumerable<string> Paths => ByPath.Keys;

    public static Field? Find(string path) => ByPath.GetValueOrDefault(path);

    public static void Warn(DiagnosticBag diagnostics, SourceSpan span, string name) => diagnostics.Warning(
        DiagnosticCode.NotSupported, span, $"'{name}' is always empty: Rulec knows nothing of a request's client");

    private static Prepared MakeEmptyMap() => Prepared.Once(
        Call.To(typeof(OttlValues), nameof(OttlValues.Map), NewArray.Of<string>([]), NewArray.Of<Value>([])));
}
