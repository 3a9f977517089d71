using System.Text;

namespace Rulec.Tooling.Editing;

/// <param name="Name">What a named argument calls it.</param>
/// <param name="Label">How a signature shows it.</param>
internal sealed record FormParameter(string Name, string Label)
{
    public bool IsOptional { get; init; }

    public bool IsVariadic { get; init; }

    /// <summary>Whether only a named argument reaches it.</summary>
    public bool NeedsName { get; init; }
}

/// <summary>One way to call a function or an operator.</summary>
/// <param name="Name">The name of what is called.</param>
/// <param name="Parameters">What it takes.</param>
/// <param name="Documentation">What it does, in Markdown.</param>
internal sealed record CallForm(string Name, IReadOnlyList<FormParameter> Parameters, string? Documentation)
{
    /// <summary>The type that it gives, if it gives a value.</summary>
    public string? Result { get; init; }

    /// <summary>Whether its arguments follow it without parentheses.</summary>
    public bool IsOperator { get; init; }

    public CallSignature Signature => field ??= BuildSignature();

    public Completion ToCompletion() =>
        new(Name, IsOperator ? CompletionKind.Operator : CompletionKind.Function, Signature.Label, Documentation);

    private CallSignature BuildSignature()
    {
        var label = new StringBuilder(Name).Append(IsOperator ? ' ' : '(');
        List<TextRange> places = [];
        foreach (FormParameter parameter in Parameters)
        {
            label.Append(places.Count > 0 ? ", " : "");
            places.Add(new TextRange(label.Length, parameter.Label.Length));
            label.Append(parameter.Label);
        }

        label.Append(IsOperator ? "" : ")").Append(Result is null ? "" : $": {Result}");
        return new CallSignature(label.ToString().TrimEnd(), places, Documentation);
    }
}
