using Rulec.Compiling;

namespace Rulec.Tests.Docs;

internal enum SampleKind
{
    Unknown,
    Program,
    Transcript,
    Rule,
    Excerpt,
    Commands,
    Diagram,
}

/// <summary>A code block. Its fence has a language, and may have an argument; an indented block has neither.</summary>
internal sealed record Sample(string Place, string Language, string Argument, string Code)
{
    public SampleKind Kind => (Language, Argument) switch
    {
        ("csharp", "") => SampleKind.Program,
        ("console", _) => SampleKind.Transcript,
        (_, "") when Language == "yaml" || Languages.ForName(Language) is not null => SampleKind.Rule,
        ("sh", "") or ("text", "synopsis") => SampleKind.Commands,
        ("text", "diagram") => SampleKind.Diagram,
        _ when Argument.Contains('/') => SampleKind.Excerpt,
        _ => SampleKind.Unknown,
    };

    public override string ToString() => Place;
}
