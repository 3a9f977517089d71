using System.Text.Json.Serialization;
using Rulec.Tooling.Editing;
using Rulec.Tooling.Playing;

namespace Rulec.Cli.Play;

[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(Question))]
[JsonSerializable(typeof(StartView[]))]
[JsonSerializable(typeof(Result))]
[JsonSerializable(typeof(Speed))]
[JsonSerializable(typeof(SavedCases))]
[JsonSerializable(typeof(Completions))]
[JsonSerializable(typeof(Hover))]
[JsonSerializable(typeof(SignatureHelp))]
[JsonSerializable(typeof(Definition))]
internal sealed partial class PlayJson : JsonSerializerContext;
