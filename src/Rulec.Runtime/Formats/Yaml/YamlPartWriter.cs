using System.Globalization;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Rulec.Runtime.Formats;

/// <summary>Prints a YAML document in block style, with no markers and no final line break.</summary>
internal static class YamlPartWriter
{
    /// <summary>It gives up soon after the text has passed a length, since indentation can multiply it.</summary>
    public static string Print(YamlPart document, int maxLength)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithIndentedSequences().WithNewLine(text.NewLine));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        if (!TryWrite(emitter, document, () => text.GetStringBuilder().Length - 1 <= maxLength))
        {
            return text.ToString();
        }

        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString().TrimEnd('\n');
    }

    private static bool TryWrite(Emitter emitter, YamlPart part, Func<bool> hasRoom)
    {
        switch (part)
        {
            case YamlPart.Scalar scalar:
                ScalarStyle style = scalar.IsPlain ? ScalarStyle.Plain : ScalarStyle.DoubleQuoted;
                emitter.Emit(
                    new Scalar(default, default, scalar.Text, style, isPlainImplicit: true, isQuotedImplicit: true));
                break;
            case YamlPart.Sequence sequence:
                emitter.Emit(new SequenceStart(default, default, isImplicit: true, SequenceStyle.Block));
                if (!sequence.Items.TrueForAll(item => TryWrite(emitter, item, hasRoom)))
                {
                    return false;
                }

                emitter.Emit(new SequenceEnd());
                break;
            case YamlPart.Mapping mapping:
                emitter.Emit(new MappingStart(default, default, isImplicit: true, MappingStyle.Block));
                foreach ((YamlPart key, YamlPart value) in mapping.Entries)
                {
                    if (!TryWrite(emitter, key, hasRoom) || !TryWrite(emitter, value, hasRoom))
                    {
                        return false;
                    }
                }

                emitter.Emit(new MappingEnd());
                break;
        }

        return hasRoom();
    }
}
