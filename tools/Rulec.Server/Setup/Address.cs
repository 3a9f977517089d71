using System.Globalization;

namespace Rulec.Server.Setup;

/// <summary>Where to listen, as a Collector writes it. An empty host stands for every interface.</summary>
internal sealed record Address(string Host, int Port)
{
    public const string Loopback = "localhost";

    public static Address? Parse(string text)
    {
        int colon = text.LastIndexOf(':');
        bool isValid = ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, null, out ushort port)
            && colon >= 0
            && !text.Contains('/', StringComparison.Ordinal);
        return isValid ? new Address(text[..colon].Trim('[', ']'), port) : null;
    }

    public override string ToString() =>
        Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}
