using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Streams;

namespace Rulec.Dialects.Tql;

// The operators that say how to read the input and write the output. They add nothing to the tree.
internal sealed partial class PipelineTranslator
{
    private DataFormat? _inputFormat;
    private DataFormat? _outputFormat;
    private SourceSpan _writerName;

    private Constant TranslateReader(OperatorCall call, bool isFirst)
    {
        if (!isFirst)
        {
            string message = $"'{call.Name}' must be the first operator of the pipeline";
            const string Help = "to parse a field, use a function such as parse_json or parse_csv";
            _diagnostics.Error(DiagnosticCode.NotAllowedHere, call.Span, message, Help);
        }

        _inputFormat = ReadFormat(call);
        return Constant.Nothing;
    }

    private Constant TranslateWriter(OperatorCall call)
    {
        (_outputFormat, _writerName) = (ReadFormat(call), call.Span);
        if (!IsTopLevel)
        {
            RefuseEarlyWriter();
        }

        return Constant.Nothing;
    }

    /// <summary>Reports the writer so far, if there is one, since more of the pipeline follows it.</summary>
    private void RefuseEarlyWriter()
    {
        if (_outputFormat is { Name: var name })
        {
            const string Help = "to print into a field, use a function such as print_json or print_csv";
            _diagnostics.Error(
                DiagnosticCode.NotAllowedHere,
                _writerName,
                $"'{name}' must be the last operator of the pipeline",
                Help);
            _outputFormat = null;
        }
    }

    private DataFormat ReadFormat(OperatorCall call)
    {
        var format = new DataFormat(call.Name, []);
        foreach (string name in FormatOperator.Parameters[call.Name])
        {
            if (call.TakeNamed(name) is { } written && ReadFormatOption(name, written) is { } value)
            {
                format.Options[name] = value;
            }
        }

        if (new FormatOperator(format).FindProblem(_limits) is { } problem)
        {
            _diagnostics.Error(DiagnosticCode.InvalidArgument, call.Span, problem);
        }

        if (format.Options["merge"] == true)
        {
            const string Message = "'merge' has no effect: an event gets no null fields from the events before it";
            _diagnostics.Warning(DiagnosticCode.SurprisingMeaning, call.Span, Message);
        }

        return format;
    }

    private Value? ReadFormatOption(string name, Expression written)
    {
        if (name == FormatOperator.FieldOption)
        {
            return _expressions.RequirePath(written, allowsThis: false) is { } path
                ? (Value)path.Select(key => (Value)key).ToList()
                : default(Value?);
        }

        ValueKind kind = FormatOperator.TakesText(name) ? ValueKind.String : ValueKind.Bool;
        Value? value = _expressions.Evaluate(written);
        if (value is not { Kind: var found } || found == kind || (name == "header" && found == ValueKind.List))
        {
            return value;
        }

        string message = Messages.WrongType(name, TqlTypes.NameOf(kind), TqlTypes.NameOf(found));
        _diagnostics.Error(DiagnosticCode.TypeMismatch, written.Span, message);
        return null;
    }
}
