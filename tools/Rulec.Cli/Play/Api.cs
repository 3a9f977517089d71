using System.Text.Json;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Tooling.Playing;

namespace Rulec.Cli.Play;

/// <summary>Answers one kind of question about a sheet, in JSON.</summary>
internal delegate byte[] Topic(Sheet sheet, int offset, CancellationToken cancellation);

/// <summary>
/// What the page sends: the start that it began with, what it has made of it, and where the cursor is.
/// </summary>
internal sealed record Question(int Start, string Rules, string Input = "", int Offset = 0);

/// <summary>A <see cref="Play.Start"/> as the page gets it.</summary>
internal sealed record StartView(string Title, StartKind Kind, string Dialect, string[] Keywords, string? Notice)
{
    public required string FileName { get; init; }

    public required string Rules { get; init; }

    public required string InputName { get; init; }

    public required string Input { get; init; }
}

/// <summary>What the page can ask. It sends only texts, so it can choose neither a file nor an option.</summary>
internal sealed class Api(IReadOnlyList<Start> starts)
{
    public static Topic? Find(string name) => name switch
    {
        "run" => (sheet, _, stale) => ToJson(new Player(sheet, stale).Run()),
        "tree" => (sheet, _, _) => ToJson(new Player(sheet).Tree()),
        "il" => (sheet, _, _) => ToJson(new Player(sheet).IL()),
        "measure" => (sheet, _, stale) => ToJson(new Player(sheet, stale).Measure()),
        "save" => (sheet, _, stale) => ToJson(new Player(sheet, stale).Save()),
        "complete" => (sheet, offset, _) => ToJson(sheet.OpenDocument().CompleteAt(offset)),
        "hover" => (sheet, offset, _) => ToJson(sheet.OpenDocument().HoverAt(offset)),
        "signature" => (sheet, offset, _) => ToJson(sheet.OpenDocument().SignatureAt(offset)),
        "definition" => (sheet, offset, _) => ToJson(
            sheet.OpenDocument().DefinitionAt(offset) is { } found && found.FileName == sheet.FileName ? found : null),
        _ => null,
    };

    public byte[] ListStarts() => ToJson(starts.Select(ToView).ToArray());

    public Sheet SheetOf(Question question)
    {
        if (question.Input.Length > Bounds.InputLength)
        {
            string bound = Prose.Count(Bounds.InputLength, "character");
            throw new RefusalException($"The input is longer than {bound}. Use less of it, or rulec run.");
        }

        Start start = starts.ElementAtOrDefault(question.Start) ?? throw new JsonException();
        return start.Sheet with { Rules = question.Rules, Input = question.Input };
    }

    private static StartView ToView(Start start) =>
        new(start.Title, start.Kind, Languages.NameOf(start.Dialect), [.. Keywords.Of(start.Dialect)], start.Notice)
        {
            FileName = Path.GetFileName(start.Sheet.FileName),
            Rules = start.Sheet.Rules,
            InputName = Path.GetFileName(start.Sheet.InputName),
            Input = start.Sheet.Input,
        };

    private static byte[] ToJson<T>(T answer) =>
        JsonSerializer.SerializeToUtf8Bytes(answer, typeof(T), PlayJson.Default);
}
