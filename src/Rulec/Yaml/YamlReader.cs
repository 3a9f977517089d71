using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Rulec.Yaml;

/// <summary>Reads YAML documents, with their anchors and merge keys, within bounds on depth and expansion.</summary>
internal sealed class YamlReader
{
    private const string MergeKey = "<<";

    private readonly SourceText _source;
    private readonly SourceText _file;
    private readonly int[]? _fileOffsets;
    private readonly Parser _parser;
    private readonly Dictionary<AnchorName, YamlNode> _anchors = [];
    private readonly int _maxAliasedSize;
    private readonly int _maxDepth;
    private long _aliasedSize;

    private YamlReader(SourceText source, RuleLimits limits, YamlScalar? holder = null, int? length = null)
    {
        (_source, _parser) = (source, new Parser(new StringReader(source.Text[..(length ?? ^0)])));
        (_maxAliasedSize, _maxDepth) = (limits.YamlAliasSize, limits.UsableDepth);
        (_file, _fileOffsets) = (holder?.Span.Source ?? source, holder is null ? null : ScalarOffsets.Of(holder));
    }

    /// <summary>The one document, or null after reporting its first error.</summary>
    public static YamlNode? Read(SourceText source, RuleLimits limits, DiagnosticBag diagnostics) =>
        new YamlReader(source, limits).TryRead(diagnostics, allowsSeveral: false)?[0];

    /// <summary>Does the same for the start of a text, which goes on in another language.</summary>
    public static YamlNode? ReadStart(SourceText source, int length, RuleLimits limits, DiagnosticBag diagnostics) =>
        new YamlReader(source, limits, length: length).TryRead(diagnostics, allowsSeveral: false)?[0];

    /// <summary>The documents, of which there is at least one, or null after reporting the first error.</summary>
    public static IReadOnlyList<YamlNode>? ReadAll(SourceText source, RuleLimits limits, DiagnosticBag diagnostics) =>
        new YamlReader(source, limits).TryRead(diagnostics, allowsSeveral: true);

    /// <summary>Does the same for the text of a scalar. Positions are those in the scalar's file.</summary>
    public static IReadOnlyList<YamlNode>? ReadAll(YamlScalar holder, RuleLimits limits, DiagnosticBag diagnostics) =>
        new YamlReader(new SourceText(holder.Text, holder.Span.FileName), limits, holder)
            .TryRead(diagnostics, allowsSeveral: true);

    private List<YamlNode>? TryRead(DiagnosticBag diagnostics, bool allowsSeveral)
    {
        try
        {
            return ReadDocuments(allowsSeveral);
        }
        catch (LimitException exception)
        {
            diagnostics.Error(
                DiagnosticCode.LimitExceeded, InFile(SpanOf(exception.Start, exception.End)), exception.Message);
        }
        catch (YamlException exception)
        {
            Report(exception, diagnostics);
        }
        catch (Exception exception)
            when (exception is InvalidOperationException or ArgumentException or IndexOutOfRangeException)
        {
            // YamlDotNet's scanner throws these for a few malformed texts, such as a list that is never closed.
            Mark last = _parser.Current?.End ?? Mark.Empty;
            diagnostics.Error(
                DiagnosticCode.UnexpectedToken, InFile(SpanOf(last, last)), "not valid YAML from here on");
        }

        return null;
    }

    private static YamlException Problem(ParsingEvent at, string message) => new(at.Start, at.End, message);

    private void Report(YamlException exception, DiagnosticBag diagnostics)
    {
        Mark last = _parser.Current?.Start ?? Mark.Empty;
        if (YamlAdvice.FindSpace(SpanOf(last, exception.End)) is { } space
            && LookAlikes.Describe(space.Text[0]) is var (message, advice))
        {
            diagnostics.Error(DiagnosticCode.UnexpectedCharacter, InFile(space), message, advice);
            return;
        }

        SourceSpan span = SpanOf(exception.Start, exception.End);
        if (exception.Message.Contains(" tab ", StringComparison.Ordinal)
            && YamlAdvice.FindTab(_source.Whole.Slice((int)last.Index, _source.Text.Length)) is { } tab)
        {
            diagnostics.Error(
                DiagnosticCode.UnexpectedCharacter, InFile(tab), "unexpected tab", "indent YAML with spaces");
            return;
        }

        bool isInRule = _source.LineText(span.Line).TrimStart() is ['-', ..] line
            && line.Contains('(', StringComparison.Ordinal);
        string? help = isInRule
            ? "a rule that holds ': ' or ' #', or starts with a quote, must be in single quotes"
            : null;
        diagnostics.Error(DiagnosticCode.UnexpectedToken, InFile(span), $"not valid YAML: {exception.Message}", help);
    }

    private List<YamlNode> ReadDocuments(bool allowsSeveral)
    {
        List<YamlNode> documents = [];
        _parser.Consume<StreamStart>();
        while (_parser.TryConsume<DocumentStart>(out DocumentStart? start))
        {
            YamlNode root = ReadNode(depth: 0);
            _parser.Consume<DocumentEnd>();
            if (root is not YamlScalar { IsNull: true })
            {
                documents.Add(
                    allowsSeveral || documents is [] ? root : throw Problem(start, "the file must hold one document"));
            }
        }

        return documents is [] ? [new YamlMap(InFile(_source.Whole), [])] : documents;
    }

    private YamlNode ReadNode(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            return Resolve(alias);
        }

        NodeEvent start = _parser.Consume<NodeEvent>();
        SourceSpan span = SpanOf(start.Start, start.End);
        YamlNode node = start switch
        {
            _ when depth > _maxDepth => throw new LimitException(start, "the YAML is nested too deeply"),

            // YAML takes these for letters, so the file would have other keys, or another shape, than it seems to.
            Scalar { Style: ScalarStyle.Plain, Value: [char first, ..] } when LookAlikes.Describe(first) is { } odd =>
                throw Problem(start, $"{odd.Message}; {odd.Help}"),
            Scalar { Style: ScalarStyle.Plain } when YamlAdvice.FindSpace(span) is not null =>
                throw Problem(start, "a key needs an ordinary space after its colon"),
            Scalar scalar => new YamlScalar(InFile(span), scalar.Value, scalar.Style)
            {
                IsTaggedAsText = scalar.Tag == "tag:yaml.org,2002:str",
                Embedding = _fileOffsets is null ? null : (span, _fileOffsets),
            },
            SequenceStart => new YamlList(InFile(span), ReadItems(depth + 1)),
            _ => new YamlMap(InFile(span), ReadEntries(depth + 1)),
        };
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = node;
        }

        return node;
    }

    // An anchor is known only once its value is complete, so nothing can hold itself.
    private YamlNode Resolve(AnchorAlias alias)
    {
        YamlNode node = _anchors.GetValueOrDefault(alias.Value)
            ?? throw Problem(alias, $"no anchor '{alias.Value}' comes before this");
        _aliasedSize += node.Size;
        return _aliasedSize <= _maxAliasedSize
            ? node
            : throw new LimitException(
                alias, $"the aliases stand for more than {Prose.Count(_maxAliasedSize, "character")}");
    }

    private List<YamlNode> ReadItems(int depth)
    {
        List<YamlNode> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth));
        }

        return items;
    }

    private List<YamlEntry> ReadEntries(int depth)
    {
        List<YamlEntry> own = [];
        List<YamlEntry> merged = [];
        HashSet<string> names = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            ParsingEvent at = _parser.Current!;
            YamlScalar key = ReadNode(depth) as YamlScalar ?? throw Problem(at, "a key must be text");
            YamlNode value = names.Add(key.Text)
                ? ReadNode(depth)
                : throw Problem(at, $"the key '{key.Text}' is repeated");
            if (key is not { Text: MergeKey, Style: ScalarStyle.Plain })
            {
                own.Add(new YamlEntry(key, value));
                continue;
            }

            foreach (YamlNode source in value is YamlList list ? list.Items : [value])
            {
                merged.AddRange((source as YamlMap)?.Entries ?? throw Problem(at, "only maps can be merged"));
            }
        }

        return [.. own.Concat(merged).DistinctBy(entry => entry.Name)];
    }

    private SourceSpan SpanOf(Mark start, Mark end) =>
        _source.Whole.Slice((int)start.Index, (int)(end.Index - start.Index));

    private SourceSpan InFile(SourceSpan span) => _fileOffsets is null
        ? span
        : new SourceSpan(_file, _fileOffsets[span.Start], _fileOffsets[span.End] - _fileOffsets[span.Start]);

    private sealed class LimitException(ParsingEvent at, string message) : YamlException(at.Start, at.End, message);
}
