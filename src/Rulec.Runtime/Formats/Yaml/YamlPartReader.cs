using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Rulec.Runtime.Formats;

/// <summary>Reads one YAML document. With its aliases written out, it stays bounded in depth and in size.</summary>
internal sealed class YamlPartReader
{
    private const string StringTag = "tag:yaml.org,2002:str";

    private readonly Parser _parser;
    private readonly ErrorSink _errors;
    private readonly Dictionary<string, Measured> _anchors = [];
    private readonly int _maxDepth;
    private long _aliasedSize;

    private YamlPartReader(string text, ErrorSink errors) =>
        (_parser, _errors, _maxDepth) = (new Parser(new StringReader(text)), errors, errors.Limits.UsableDepth);

    /// <summary>The document, or null after a failure. The empty text is an empty plain scalar.</summary>
    public static YamlPart? Read(string text, ErrorSink errors)
    {
        try
        {
            return new YamlPartReader(text, errors).ReadDocument();
        }
        catch (Exception problem) when (problem is not OutOfMemoryException)
        {
            // The scanner reports some bad input by accident, with an index out of range or the like.
            string place = problem is YamlException { Start.Line: var line } ? $" at line {line}" : "";
            return errors.Fail<YamlPart>($"invalid YAML{place}");
        }
    }

    private YamlPart? ReadDocument()
    {
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
        {
            return new YamlPart.Scalar("", IsPlain: true);
        }

        if (ReadPart(depth: 0) is not { } root)
        {
            return null;
        }

        _parser.Consume<DocumentEnd>();
        return _parser.Accept<StreamEnd>(out _)
            ? root.Part
            : _errors.Fail<YamlPart>("the YAML has more than one document");
    }

    private Measured? ReadPart(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            return Resolve(alias.Value.Value, depth);
        }

        NodeEvent start = _parser.Consume<NodeEvent>();
        Measured? read = start is Scalar scalar
            ? new Measured(ToPart(scalar), Size: scalar.Value.Length + 1, Height: 0)
            : ReadCollection(start is MappingStart, depth);
        if (read is not null && !start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor.Value] = read;
        }

        return read;
    }

    private static YamlPart.Scalar ToPart(Scalar scalar) =>
        new(scalar.Value, IsPlain: scalar.Style == ScalarStyle.Plain && scalar.Tag != StringTag);

    private Measured? Resolve(string anchor, int depth)
    {
        if (!_anchors.TryGetValue(anchor, out Measured? known))
        {
            return _errors.Fail<Measured>("invalid YAML: an alias has no anchor before it");
        }

        _aliasedSize += known.Size;
        if (_aliasedSize > _errors.Limits.YamlAliasSize)
        {
            return _errors.Fail<Measured>("the YAML's aliases stand for too much");
        }

        return depth + known.Height > _maxDepth ? TooDeep() : known;
    }

    private Measured? ReadCollection(bool isMapping, int depth)
    {
        if (depth == _maxDepth)
        {
            return TooDeep();
        }

        List<YamlPart> members = [];
        (long size, int height) = (1, 1);
        while (!_parser.TryConsume<MappingEnd>(out _) && !_parser.TryConsume<SequenceEnd>(out _))
        {
            if (ReadPart(depth + 1) is not { } member)
            {
                return null;
            }

            if (isMapping && members.Count % 2 == 0 && member.Part is not YamlPart.Scalar)
            {
                return _errors.Fail<Measured>("the YAML has a key that is not a scalar");
            }

            members.Add(member.Part);
            (size, height) = (size + member.Size, Math.Max(height, member.Height + 1));
        }

        YamlPart part = isMapping
            ? new YamlPart.Mapping([.. members.Chunk(2).Select(static entry => ((YamlPart.Scalar)entry[0], entry[1]))])
            : new YamlPart.Sequence(members);
        return new Measured(part, size, height);
    }

    private Measured TooDeep() => _errors.Fail<Measured>($"the YAML nests more than {_maxDepth} deep");

    private sealed record Measured(YamlPart Part, long Size, int Height);
}
