using System.Security.Cryptography;
using Rulec.Diagnostics;
using Rulec.Dialects.Ottl;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Collector;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>Translates a <c>redaction</c> processor.</summary>
internal sealed class RedactionReader(SettingsReader settings)
{
    private const string HashKey = "hash_function";
    private const string SecretKey = "hmac_key";

    private static readonly string[] Sanitizers = ["url_sanitizer", "db_sanitizer"];

    private static readonly string[] Keys =
    [
        "allow_all_keys", "allowed_keys", "ignored_keys", "ignored_key_patterns", "blocked_key_patterns",
        "allowed_values", "blocked_values", "redact_all_types", "summary", HashKey, SecretKey, .. Sanitizers,
    ];

    /// <summary>The hashes by name. One that is keyed is an HMAC.</summary>
    private static readonly Dictionary<string, (HashAlgorithmName Algorithm, bool IsKeyed)> Hashes = new()
    {
        ["md5"] = (HashAlgorithmName.MD5, false),
        ["sha1"] = (HashAlgorithmName.SHA1, false),
        ["sha3"] = (HashAlgorithmName.SHA3_256, false),
        ["hmac-sha256"] = (HashAlgorithmName.SHA256, true),
        ["hmac-sha512"] = (HashAlgorithmName.SHA512, true),
    };

    public Func<SignalSettings, Step> Read(YamlEntry entry)
    {
        YamlMap processor = settings.Map(entry.Value, Keys);
        foreach (YamlEntry? sanitizer in Sanitizers.Select(key => processor[key]).Where(IsEnabled))
        {
            settings.Skip(sanitizer, "Rulec has no sanitizers, so what it would hide stays");
        }

        string summary = settings.Word(processor["summary"]);
        var redaction = Prepared.Once(Call.To(
            typeof(Redaction),
            nameof(Redaction.Create),
            Constant.Of(settings.Flag(processor["allow_all_keys"])),
            Words(processor["allowed_keys"]),
            Words(processor["ignored_keys"]),
            Patterns(processor["ignored_key_patterns"]),
            Patterns(processor["blocked_key_patterns"]),
            Patterns(processor["allowed_values"]),
            Patterns(processor["blocked_values"]),
            Constant.Of(settings.Flag(processor["redact_all_types"])),
            ReadMask(processor),
            Constant.Of(summary)));
        return signal => new Step(Block.Statements(
        [
            .. signal.Levels.Where(level => level != ItemLevel.Metric).Order()
                .Select(level => Stage.ForEach(level, _ => Redact(redaction, level, entry.Key.Span))),
        ]));
    }

    private static Node Redact(Prepared redaction, ItemLevel level, SourceSpan span)
    {
        Node Change(BoundPath path, string method, Node operand) => path.Mark(
            AccessKind.Write,
            path.Mark(AccessKind.Read, Call.To(typeof(Redaction), method, redaction, operand).At(span)));

        BoundPath map = StandardFields.Bind($"{Contexts.NameOf(level)}.attributes", span: default);
        Node attributes = Change(map, nameof(Redaction.RedactAttributes), map.ReadUnmarked());
        if (level != ItemLevel.Log)
        {
            return attributes;
        }

        Node log = Call.To(typeof(Items), nameof(Items.Log));
        return Block.Statements(
            attributes, Change(StandardFields.Bind("log.body", span: default), nameof(Redaction.RedactBody), log));
    }

    private bool IsEnabled(YamlEntry? entry) =>
        entry?.Value is YamlMap section && (settings.Flag(section["enabled"]) || section.Entries.Any(IsEnabled));

    private NewArray Words(YamlEntry? entry) =>
        NewArray.Of<string>(settings.Words(entry).Select(word => Constant.Of(word.Text)));

    private NewArray Patterns(YamlEntry? entry) =>
        NewArray.Of<Pattern>(settings.Words(entry).Select(settings.Pattern).OfType<Node>());

    private Call ReadMask(YamlMap processor)
    {
        string name = settings.Word(processor[HashKey]).ToLowerInvariant();
        bool isKnown = Hashes.TryGetValue(name, out (HashAlgorithmName Algorithm, bool IsKeyed) hash);
        string key = hash.IsKeyed ? settings.Word(processor[SecretKey]) : "";
        string? problem = name switch
        {
            not "" when !isKnown => $"'{HashKey}' must be {Prose.List([.. Hashes.Keys], "or")}",
            "sha3" when !SHA3_256.IsSupported => "this system has no SHA-3",
            _ when hash.IsKeyed && key.Length == 0 => $"'{name}' needs an '{SecretKey}'",
            _ => null,
        };
        if (problem is not null)
        {
            settings.Reject(processor[HashKey]!.Value, problem);
        }

        return Call.To(typeof(Mask), nameof(Mask.Create), Constant.Of(hash.Algorithm.Name ?? ""), Constant.Of(key));
    }
}
