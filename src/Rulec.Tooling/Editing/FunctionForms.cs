using Rulec.Functions;

namespace Rulec.Tooling.Editing;

/// <summary>A dialect's functions as an author sees them. Overloads that differ only in types are one form.</summary>
/// <param name="functions">The functions.</param>
/// <param name="nameOf">What the dialect calls a type.</param>
/// <param name="isStatement">Whether a function of some name gives the rule no value, whatever it returns.</param>
internal sealed class FunctionForms(FunctionSet functions, Func<Type, string> nameOf, Func<string, bool> isStatement)
{
    /// <summary>One item for each name.</summary>
    public IReadOnlyList<Completion> Completions => field ??= [.. ByName.Select(forms => forms.First().ToCompletion())];

    private ILookup<string, CallForm> ByName => field ??= functions.All
        .GroupBy(function => function.ToString())
        .Select(overloads => Merge([.. overloads]))
        .ToLookup(form => form.Name);

    public IReadOnlyList<CallForm> Named(string name) => [.. ByName[name]];

    /// <summary>The form that a call chose, with the type that this overload gives.</summary>
    public CallForm Of(Function chosen)
    {
        IEnumerable<Function> alike = functions.Named(chosen.Name).Where(other => $"{other}" == $"{chosen}");
        return Merge([.. alike, chosen]) with { Result = ResultOf([chosen]) };
    }

    private static string? Document(IEnumerable<Function> overloads)
    {
        if (overloads.Select(function => function.Description).FirstOrDefault(each => each.Summary is not null)
            is not { } description)
        {
            return null;
        }

        return description.Example is { } example
            ? $"{description.Summary}\n\n{Markdown.Code(example.TrimEnd())}"
            : description.Summary;
    }

    private CallForm Merge(Function[] overloads)
    {
        Function first = overloads[0];
        IEnumerable<FormParameter> parameters = first.Parameters.Select((parameter, index) =>
            Describe(parameter, Union(overloads.Select(overload => overload.Parameters[index].Type))));
        string? documentation = Document(overloads) ?? Document(functions.Named(first.Name));
        return new CallForm(first.Name, [.. parameters], documentation) { Result = ResultOf(overloads) };
    }

    private static FormParameter Describe(Parameter parameter, string type)
    {
        bool isOptional = !parameter.IsRequired && !parameter.IsVariadic;
        string label = isOptional ? $"[{parameter.Name}: {type}]" : $"{parameter}: {type}";
        return new FormParameter(parameter.Name, label) { IsOptional = isOptional, IsVariadic = parameter.IsVariadic };
    }

    private string? ResultOf(Function[] overloads) =>
        overloads[0].Method.ReturnType == typeof(void) || isStatement(overloads[0].Name)
            ? null
            : Union(overloads.Select(overload => overload.Method.ReturnType));

    private string Union(IEnumerable<Type> types)
    {
        string any = nameOf(typeof(Value));
        string[] names = [.. types.Select(AsWritten).Distinct()];
        return names.Contains(any) ? any : string.Join(" | ", names);
    }

    /// <summary>
    /// The name of a type as its argument is written. What is prepared from a string is written as one.
    /// </summary>
    private string AsWritten(Type type) => type switch
    {
        _ when type.IsArray && type != typeof(byte[]) => $"{AsWritten(type.GetElementType()!)}[]",
        _ when ArgumentConversion.PreparerOf(type) is not null => nameOf(typeof(string)),
        _ => nameOf(Nullable.GetUnderlyingType(type) ?? type),
    };
}
