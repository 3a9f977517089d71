using System.Net.Security;
using Microsoft.AspNetCore.Http;
using Rulec.Server.Reporting;

namespace Rulec.Server.Setup;

/// <summary>A port that the server listens on.</summary>
/// <param name="Name">What the log calls it.</param>
/// <param name="Address">Its address.</param>
/// <param name="Tls">Its TLS, if it has any.</param>
/// <param name="Token">The token that it asks for, if any.</param>
internal sealed record Listener(
    string Name, Address Address, SslServerAuthenticationOptions? Tls = null, BearerToken? Token = null)
{
    /// <summary>Reads the keys that all the Collector's servers have.</summary>
    public static Listener Read(string name, Section section, int usualPort, ServerFile file, Log log) => new(
        name,
        section.Endpoint("endpoint", usualPort),
        Setup.Tls.ReadServer(section.Child("tls")),
        BearerToken.Read(section, file, log));

    public bool Admits(IHeaderDictionary headers) => Token is null || Token.Accepts(headers[Token.Header]);
}
