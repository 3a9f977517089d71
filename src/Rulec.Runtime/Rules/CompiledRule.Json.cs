using System.Text.Json;
using Rulec.Runtime.Json;
using Rulec.Runtime.Rules;

namespace Rulec;

public sealed partial class CompiledRule
{
    /// <summary>
    /// The <see cref="Predicate"/> on an event that is a JSON object in UTF-8. It decodes only the fields that the rule
    /// names, and throws <see cref="JsonException"/> if the bytes are not one JSON object.
    /// </summary>
    /// <exception cref="InvalidOperationException">The rule is not an expression over events.</exception>
    public Func<ReadOnlySpan<byte>, bool> JsonPredicate => field ??= CreateJsonPredicate();

    private Func<ReadOnlySpan<byte>, bool> CreateJsonPredicate()
    {
        if (Dialect is not (Dialect.Tql or Dialect.DataPrepper))
        {
            throw new InvalidOperationException("This rule does not read events. Use Predicate.");
        }

        Func<Context, bool> predicate = Predicate;
        var wanted = FieldSelection.Covering(Reads);
        return json =>
        {
            using var spare = new SpareContext();
            spare.Context.LoadJson(json, Host.Limits, wanted);
            return predicate(spare.Context);
        };
    }
}
