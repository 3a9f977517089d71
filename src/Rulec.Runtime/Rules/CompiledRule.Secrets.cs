using System.Diagnostics.CodeAnalysis;
using Rulec.Runtime.Values;

namespace Rulec;

public sealed partial class CompiledRule
{
    /// <summary>
    /// Gets the plain text of a secret that this rule made, from the resolver that it was compiled with.
    /// </summary>
    /// <returns>False if the value is not a secret, or if the resolver is missing or does not know a name.</returns>
    public bool TryRevealSecret(Value secret, [NotNullWhen(true)] out string? text)
    {
        text = (secret.Reference as SecretValue)?.Reveal(Host);
        return text is not null;
    }
}
