using System.Globalization;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Rulec.Runtime.Formats;

/// <summary>Prints a YAML document in block style, with no markers and no final line break.</summary>
internal static class YamlPartWriter
{
    public static string Print(YamlPart document)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithIndentedSequences().WithNewLine(text.NewLine));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Write(emitter, document);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString().TrimEnd('\n');
    }

    private static void Write(Emitter emitter, YamlPart part)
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
                sequence.Items.ForEach(item => Write(emitter, item));
                emitter.Emit(new SequenceEnd());
                break;
            case YamlPart.Mapping mapping:
                emitter.Emit(new MappingStart(default, default, isImplicit: true, MappingStyle.Block));
                foreach ((YamlPart key, YamlPart value) in mapping.Entries)
                {
                    Write(emitter, key);
                    Write(emitter, value);
                }

                emitter.Emit(new MappingEnd());
                break;
        }
    }
}
