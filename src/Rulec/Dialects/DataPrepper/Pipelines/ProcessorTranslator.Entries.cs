using Rulec.Analysis;
using Rulec.Model;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Runtime.Operations;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Dialects.DataPrepper;

// The processors that add, delete, copy and rename fields.
internal sealed partial class ProcessorTranslator
{
    private static readonly string[] ValueOptions = ["value", "format", "value_expression"];

    private static Node ConstantOf(YamlNode written)
    {
        const string Name = "value";
        Value value = YamlContent.ValueOf(written);
        string json = new ValueMap { [Name] = value }.ToString();
        Node holder = Step(nameof(ProcessorSteps.ReadConstant), Constant.Of(json));
        return Literals.ToNode(value, typeof(Value))
            ?? Call.To(typeof(Fields), nameof(Fields.Get), Prepared.Once(holder), Prepared.Key(Name));
    }

    /// <summary>Sets what is absent, and overwrites, extends or leaves what is not.</summary>
    private static Node AddAs(PluginSettings entry, Node exists, Node put, Node append)
    {
        (bool overwrites, bool appends) = (entry.Flag("overwrite_if_key_exists"), entry.Flag("append_if_key_exists"));
        if (overwrites && appends)
        {
            entry.Error("cannot both overwrite and append");
        }

        return overwrites ? put : Conditional.If(exists, appends ? append : Constant.Nothing, put);
    }

    private static Node AddField(PluginSettings entry, EventField field, Node value) =>
        AddAs(entry, field.Exists, field.Put(value), field.Append(value));

    private static Access AddMetadata(PluginSettings entry, string key, Node value)
    {
        Node name = Constant.Of(key);
        Node add = AddAs(
            entry,
            Step(nameof(ProcessorSteps.HasMetadata), name),
            Step(nameof(ProcessorSteps.SetMetadata), name, value),
            Step(nameof(ProcessorSteps.AppendMetadata), name, value));
        return Access.Write(new FieldPath("metadata", key), add);
    }

    private Node AddEntries(PluginSettings settings) =>
        settings.HasOnly("entries") ? Each(settings.Entries("entries"), AddEntry) : Constant.Nothing;

    private Node AddEntry(PluginSettings entry)
    {
        // The last two matter only with iterate_on.
        string[] options =
        [
            "key", "metadata_key", .. ValueOptions, "add_when", "overwrite_if_key_exists", "append_if_key_exists",
            "flatten_key", "disable_root_keys",
        ];
        if (!entry.HasOnly(options) || ValueOf(entry) is not { } value)
        {
            return Constant.Nothing;
        }

        return When(entry, "add_when", Attempt(Variable.Let("value", value, held => Add(entry, held))));
    }

    private Node Add(PluginSettings entry, Node value)
    {
        switch (entry.Text("key"), entry.Text("metadata_key"))
        {
            case ({ } key, null) when key.Text.Contains(FormatString.Opening, StringComparison.Ordinal):
                Node name = new FormatString(YamlContent.ExcerptOf(key), compilation).Translate();
                return EventField.Using(name, key.Span, field => AddField(entry, field, value));
            case ({ } key, null):
                return AddField(entry, EventField.Of(key), value);
            case (null, { } key):
                return AddMetadata(entry, key.Text, value).At(key.Span);
            default:
                entry.Error("needs one of 'key' and 'metadata_key'");
                return Constant.Nothing;
        }
    }

    /// <summary>What an entry adds, or null after saying why it does not run.</summary>
    private Node? ValueOf(PluginSettings entry)
    {
        if (ValueOptions.Count(option => entry.Map[option] is not null) != 1)
        {
            entry.Error("needs one of 'value', 'format' and 'value_expression'");
            return null;
        }

        if (entry.Text("value_expression") is { } expression)
        {
            return DataPrepperLanguage.Instance.TranslateValue(compilation, YamlContent.ExcerptOf(expression));
        }

        if (entry.Text("format") is not { } text)
        {
            return entry.Map["value"] is { } constant ? ConstantOf(constant.Value) : null;
        }

        var format = new FormatString(YamlContent.ExcerptOf(text), compilation);
        if (format.FirstExpression is { } span)
        {
            entry.Skip(span, "Data Prepper takes only keys in its 'format'", "use 'value_expression'");
            return null;
        }

        return format.Translate(keysAreOptional: true);
    }

    private Node DeleteEntries(PluginSettings settings)
    {
        if (settings.Map["entries"] is null)
        {
            return DeleteKeys(settings);
        }

        return settings.HasOnly("entries") ? Each(settings.Entries("entries"), DeleteKeys) : Constant.Nothing;
    }

    private Node DeleteKeys(PluginSettings entry)
    {
        if (!entry.HasOnly("with_keys", "delete_when"))
        {
            return Constant.Nothing;
        }

        if (entry.Map["with_keys"] is null)
        {
            entry.Error("needs 'with_keys'");
        }

        return When(entry, "delete_when", Each(entry.Texts("with_keys"), key => EventField.Of(key).Delete()));
    }

    private Node MoveValues(PluginSettings settings, string condition, bool deletes) => settings.HasOnly("entries")
        ? Each(settings.Entries("entries"), entry => MoveValue(entry, condition, deletes))
        : Constant.Nothing;

    private Node MoveValue(PluginSettings entry, string condition, bool deletes)
    {
        const string Overwrites = "overwrite_if_to_key_exists";
        if (!entry.HasOnly("from_key", "to_key", Overwrites, condition)
            || (entry.Required("from_key"), entry.Required("to_key")) is not ({ } fromKey, { } toKey)
            || fromKey.Text == toKey.Text)
        {
            return Constant.Nothing;
        }

        (EventField from, EventField to) = (EventField.Of(fromKey), EventField.Of(toKey));
        Node isPossible = entry.Flag(Overwrites) ? from.Exists : Logical.And(from.Exists, new Not(to.Exists));
        Node move = Block.Statements(to.Put(from.Value), deletes ? from.Delete() : Constant.Nothing);
        return When(entry, condition, Conditional.If(isPossible, move));
    }
}
