using System.Text;
using Rulec.Diagnostics;
using Rulec.Runtime.Functions.Tql;
using Rulec.Settings;
using Rulec.Syntax;
using Rulec.Yaml;
using YamlDotNet.Core;

namespace Rulec.Dialects.Tql;

/// <summary>Reads the <c>args</c> of a file's front matter. Its other keys are for people and other tools.</summary>
internal sealed class ParameterReader(Compilation compilation)
{
    private const string Positional = "positional";
    private const string Named = "named";
    private const string Example = "write, for example, - {name: target, type: field}";

    private readonly DiagnosticBag _diagnostics = compilation.Diagnostics;
    private readonly List<OperatorParameter> _parameters = [];
    private readonly HashSet<string> _names = [];

    public List<OperatorParameter> Read(YamlMap frontMatter)
    {
        YamlNode? args = frontMatter["args"]?.Value;
        if (args is YamlMap groups)
        {
            CheckKeys(groups, Positional, Named);
            ReadGroup(groups[Positional]?.Value, isPositional: true);
            ReadGroup(groups[Named]?.Value, isPositional: false);
        }
        else
        {
            ReadGroup(args, isPositional: true);
        }

        return _parameters;
    }

    /// <summary>YAML has fewer types than TQL, so a scalar means what it spells, unless text is wanted.</summary>
    private static Value ValueOf(YamlNode node, ParameterType type) => (node, type.Kind) switch
    {
        (YamlScalar { IsNull: true }, _) => Value.Null,
        (YamlScalar text, ValueKind.String or ValueKind.Secret) => text.Text,
        (YamlScalar text, ValueKind.Bytes) => Encoding.UTF8.GetBytes(text.Text),
        (YamlScalar { Style: not ScalarStyle.Plain } quoted, null) => quoted.Text,
        (YamlScalar scalar, _) => bool.TryParse(scalar.Text, out bool truth) ? truth : TqlScanner.Infer(scalar.Text),
        (YamlList list, _) => list.Items.Select(item => ValueOf(item, type.Items ?? ParameterType.Any)).ToList(),
        _ => RecordOf((YamlMap)node),
    };

    private static ValueMap RecordOf(YamlMap map)
    {
        ValueMap record = [];
        foreach (YamlEntry entry in map.Entries)
        {
            record[entry.Name] = ValueOf(entry.Value, ParameterType.Any);
        }

        return record;
    }

    private void ReadGroup(YamlNode? group, bool isPositional)
    {
        if (group is not (null or YamlList))
        {
            _diagnostics.Error(DiagnosticCode.TypeMismatch, group.Span, "expected a list of parameters", Example);
        }

        foreach (YamlNode item in (group as YamlList)?.Items ?? [])
        {
            if (item is YamlMap map && map["name"]?.Value is YamlScalar name)
            {
                ReadParameter(map, name, isPositional);
            }
            else
            {
                _diagnostics.Error(DiagnosticCode.TypeMismatch, item.Span, "a parameter needs a 'name'", Example);
            }
        }
    }

    private void ReadParameter(YamlMap map, YamlScalar name, bool isPositional)
    {
        CheckKeys(map, "name", "type", "description", "default");
        if (name.Text is "" or [>= '0' and <= '9', ..] || TqlPackages.ToName(name.Text) != name.Text)
        {
            const string Message = "a parameter's name is letters, digits and '_', and starts with no digit";
            _diagnostics.Error(DiagnosticCode.InvalidLiteral, name.Span, Message);
        }
        else if (!_names.Add(name.Text))
        {
            _diagnostics.Error(DiagnosticCode.DuplicateName, name.Span, $"'{name.Text}' is declared twice");
        }

        var parameter = new OperatorParameter(name.Text, name.Span, isPositional, ReadType(map["type"]?.Value))
        {
            Description = (map["description"]?.Value as YamlScalar)?.Text.Trim(),
        };

        // The indexer would hide a default of null.
        YamlNode? fallback = map.Entries.FirstOrDefault(entry => entry.Name == "default")?.Value;
        _parameters.Add(fallback is null ? parameter : parameter with { Default = ReadDefault(fallback, parameter) });
    }

    private ParameterType ReadType(YamlNode? node)
    {
        if (node is null)
        {
            return ParameterType.Any;
        }

        string name = (node as YamlScalar)?.Text ?? "";
        if (ParameterType.Find(name) is { } found)
        {
            return found;
        }

        string[] known = [.. ParameterType.Simple.Select(type => type.Name)];
        string help = Spelling.Suggest(name, known) ?? $"the types are {Prose.List(known, "and")}";
        _diagnostics.Error(DiagnosticCode.UnknownName, node.Span, $"unknown type '{name}'", help);
        return ParameterType.Any;
    }

    private Expression? ReadDefault(YamlNode node, OperatorParameter parameter)
    {
        if (parameter.Type == ParameterType.Field)
        {
            return node is YamlScalar { IsNull: true } ? new OmittedField(parameter.Name) : ReadField(node);
        }

        Value written = ValueOf(node, parameter.Type);
        if (!parameter.Type.TryConvert(written, out Value value))
        {
            string message = Messages.WrongType(parameter.Name, parameter.Type.Name, TqlTypes.NameOf(written.Kind));
            _diagnostics.Error(DiagnosticCode.TypeMismatch, node.Span, $"the default of {message}");
        }

        return new Literal(value) { Span = node.Span };
    }

    private Expression? ReadField(YamlNode node)
    {
        // Whatever the parser says, the one message below says better.
        var trial = new Compilation(compilation.Source, compilation.Options);
        if (node is YamlScalar scalar
            && YamlContent.ExcerptOf(scalar) is var excerpt
            && TqlFile.Parse(excerpt, trial) is { } root
            && !trial.Diagnostics.HasErrors
            && root.pipeline().statement() is [{ ChildCount: 1 } only])
        {
            // A lone name may be that of an operator, such as 'version'.
            Expression field = only is TqlParser.InvocationContext
                ? new Postfix(new This(IsImplicit: false), [new FieldStep(only.Start.Text, node.Span)])
                : new ExpressionReader(excerpt, trial.Diagnostics).Read(only);
            if (CallArguments.IsField(field))
            {
                return field with { Span = node.Span };
            }
        }

        _diagnostics.Error(
            DiagnosticCode.TypeMismatch, node.Span, "the default of a field must be a field, 'this' or null");
        return null;
    }

    private void CheckKeys(YamlMap map, params string[] known)
    {
        foreach (YamlEntry entry in map.Entries.Where(entry => !known.Contains(entry.Name)))
        {
            string help = Spelling.Suggest(entry.Name, known) ?? $"the keys here are {Prose.List(known, "and")}";
            _diagnostics.Error(DiagnosticCode.UnknownName, entry.Key.Span, $"unknown key '{entry.Name}'", help);
        }
    }
}
