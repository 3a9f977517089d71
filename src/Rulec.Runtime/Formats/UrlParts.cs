using System.Buffers;
using System.Text;

namespace Rulec.Runtime.Formats;

/// <summary>
/// A URL or a relative reference, split as Go splits it. <see cref="Uri"/> would not do: it rewrites paths, hosts and
/// ports, and does not split a relative reference.
/// </summary>
internal sealed class UrlParts
{
    private const string SubDelimiters = "!$&'()*+,;=";

    private static readonly SearchValues<char> SchemeCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-.");

    private static readonly SearchValues<char> AllowedInUser = PercentEncoding.UnreservedAnd(SubDelimiters + ":@%");
    private static readonly SearchValues<char> AllowedInPath = PercentEncoding.UnreservedAnd(SubDelimiters + ":@%[]/?");
    private static readonly SearchValues<char> KeptInUser = PercentEncoding.UnreservedAnd("$&+,;=");
    private static readonly SearchValues<char> KeptInHost = PercentEncoding.UnreservedAnd(SubDelimiters + ":[]<>\"");
    private static readonly SearchValues<char> KeptInPath = PercentEncoding.UnreservedAnd("$&+,/:;=@");
    private static readonly SearchValues<char> KeptInFragment = PercentEncoding.UnreservedAnd("$&+,/:;=@?!()*");

    private readonly StringBuilder _normalized = new();

    private UrlParts()
    {
    }

    /// <summary>Why the text is not a URL, or null. The other parts then mean nothing.</summary>
    public string? Problem { get; private set; }

    /// <summary>The URL with its scheme in lower case, and with escapes where they were missing.</summary>
    public string Normalized => _normalized.ToString();

    public string Scheme { get; private set; } = "";

    /// <summary>The user's name and password, with escapes.</summary>
    public string? UserInfo { get; private set; }

    public string UserName { get; private set; } = "";

    public string? Password { get; private set; }

    public string Host { get; private set; } = "";

    /// <summary>The digits of the port.</summary>
    public string Port { get; private set; } = "";

    public string Path { get; private set; } = "";

    /// <summary>The query as it is written. It is the only part whose escapes are not decoded.</summary>
    public string Query { get; private set; } = "";

    public string Fragment { get; private set; } = "";

    public static UrlParts Parse(ReadOnlySpan<char> text)
    {
        var url = new UrlParts();
        Cut(ref text, '#', out ReadOnlySpan<char> fragment);
        if (text.ContainsAnyInRange('\0', '\x1F') || text.Contains('\x7F'))
        {
            url.Problem = "it holds a control character";
        }

        bool hasQuery = Cut(ref text, '?', out ReadOnlySpan<char> query);
        url.ReadHierarchy(url.ReadScheme(text));
        url.Query = query.ToString();
        url._normalized.Append(hasQuery ? "?" : "").Append(query).Append(fragment.IsEmpty ? "" : "#");
        url.Fragment = url.ReadEscaped(fragment, KeptInFragment);
        return url;
    }

    /// <summary>Splits off what follows the first separator, and says whether there is one.</summary>
    private static bool Cut(scoped ref ReadOnlySpan<char> text, char separator, out ReadOnlySpan<char> tail)
    {
        int index = text.IndexOf(separator);
        tail = index < 0 ? [] : text[(index + 1)..];
        text = index < 0 ? text : text[..index];
        return index >= 0;
    }

    private ReadOnlySpan<char> ReadScheme(ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAnyExcept(SchemeCharacters);
        if (end <= 0 || text[end] != ':' || !char.IsAsciiLetter(text[0]))
        {
            return text;
        }

        Scheme = text[..end].ToString().ToLowerInvariant();
        _normalized.Append(Scheme).Append(':');
        return text[(end + 1)..];
    }

    private void ReadHierarchy(ReadOnlySpan<char> text)
    {
        if (Scheme.Length > 0 && !text.StartsWith('/'))
        {
            // The likes of "mailto:ann@example.com" have no parts.
            _normalized.Append(text);
            return;
        }

        if (text.IndexOfAny(':', '/') is >= 0 and int first && text[first] == ':')
        {
            Problem ??= "what comes before its first colon is not a scheme";
        }

        if (text.StartsWith("//") && (Scheme.Length > 0 || !text.StartsWith("///")))
        {
            text = text["//".Length..];
            int end = text.IndexOf('/') is >= 0 and int slash ? slash : text.Length;
            _normalized.Append(text.IsEmpty ? "" : "//");
            ReadHost(ReadUser(text[..end]));
            text = text[end..];
        }

        Path = ReadEscaped(text, KeptInPath);
    }

    private ReadOnlySpan<char> ReadUser(ReadOnlySpan<char> authority)
    {
        int at = authority.LastIndexOf('@');
        if (at < 0)
        {
            return authority;
        }

        ReadOnlySpan<char> name = authority[..at];
        if (name.ContainsAnyExcept(AllowedInUser))
        {
            Problem ??= "its user holds a character that needs an escape";
        }

        bool hasPassword = Cut(ref name, ':', out ReadOnlySpan<char> password);
        (byte[] nameBytes, byte[] passwordBytes) = (Decode(name), Decode(password));
        UserName = Encoding.UTF8.GetString(nameBytes);
        Password = hasPassword ? Encoding.UTF8.GetString(passwordBytes) : null;
        UserInfo = PercentEncoding.Encode(nameBytes, KeptInUser)
            + (hasPassword ? ":" : "")
            + PercentEncoding.Encode(passwordBytes, KeptInUser);
        _normalized.Append(UserInfo).Append('@');
        return authority[(at + 1)..];
    }

    private void ReadHost(ReadOnlySpan<char> text)
    {
        bool isBracketed = text.StartsWith('[');
        int end = isBracketed ? text.LastIndexOf(']') + 1 : text.LastIndexOf(':');
        ReadOnlySpan<char> host = end < 0 ? text : text[..end];
        ReadOnlySpan<char> port = text[host.Length..];
        if (!port.IsEmpty && (port[0] != ':' || port[1..].ContainsAnyExceptInRange('0', '9')))
        {
            Problem ??= host.IsEmpty && isBracketed ? "its host has no closing ']'" : "its port is not a number";
            return;
        }

        byte[] name = Decode(host);
        if (!name.All(static next => next is >= 0x80 or (byte)'%' || KeptInHost.Contains((char)next)))
        {
            Problem ??= "its host holds a character that no host may";
        }

        if (Problem is not null)
        {
            return;
        }

        Host = Encoding.UTF8.GetString(isBracketed ? name[1..^1] : name);
        Port = port.TrimStart(':').ToString();
        _normalized.Append(PercentEncoding.Encode(name, KeptInHost)).Append(port);
    }

    /// <summary>Decodes a path or a fragment. One that lacks no escape is kept as it is written.</summary>
    private string ReadEscaped(ReadOnlySpan<char> text, SearchValues<char> kept)
    {
        byte[] decoded = Decode(text);
        _normalized.Append(text.ContainsAnyExcept(AllowedInPath) ? PercentEncoding.Encode(decoded, kept) : text);
        return Encoding.UTF8.GetString(decoded);
    }

    private byte[] Decode(ReadOnlySpan<char> text)
    {
        byte[]? decoded = PercentEncoding.Decode(text);
        Problem ??= decoded is null ? "a '%' lacks its two hexadecimal digits" : null;
        return decoded ?? [];
    }
}
