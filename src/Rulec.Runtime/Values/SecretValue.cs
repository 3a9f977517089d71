using System.Text;
using Rulec.Runtime.Rules;

namespace Rulec.Runtime.Values;

/// <summary>
/// What a value of kind <see cref="ValueKind.Secret"/> holds: the names of secrets, and the text around them. It never
/// holds what a name stands for, and it prints as a mask.
/// </summary>
internal sealed class SecretValue : IEquatable<SecretValue>
{
    public const string Mask = "***";

    private readonly Part[] _parts;

    private SecretValue(Part[] parts) => _parts = parts;

    public IReadOnlyList<Part> Parts => _parts;

    /// <summary>A measure of the memory that it takes, in characters.</summary>
    public long Size => _parts.Sum(static part => (long)part.Text.Length + IntPtr.Size);

    public static SecretValue Named(string name) => new([new Part(name, IsName: true)]);

    /// <summary>A secret, or a string as a secret.</summary>
    public static SecretValue Of(Value value) =>
        value.Reference as SecretValue ?? new([new Part(value.AsString(), IsName: false)]);

    /// <summary>Secrets and strings, one after another.</summary>
    public static SecretValue Join(Value[] values) => new([.. values.SelectMany(value => Of(value)._parts)]);

    /// <summary>The plain text, or null if the host has no resolver or does not know one of the names.</summary>
    public string? Reveal(RuleHost host)
    {
        var text = new StringBuilder();
        foreach (Part part in _parts)
        {
            if ((part.IsName ? host.SecretResolver?.Invoke(part.Text) : part.Text) is not { } plain)
            {
                return null;
            }

            text.Append(plain);
        }

        return text.ToString();
    }

    public Value ToValue() => new(this, ValueKind.Secret);

    public bool Equals(SecretValue? other) => other is not null && _parts.AsSpan().SequenceEqual(other._parts);

    public override bool Equals(object? obj) => Equals(obj as SecretValue);

    public override int GetHashCode() => _parts.Aggregate(0, HashCode.Combine);

    public override string ToString() => Mask;

    internal readonly record struct Part(string Text, bool IsName);
}
