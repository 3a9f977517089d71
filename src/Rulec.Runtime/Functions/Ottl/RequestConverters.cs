using System.ComponentModel;
using System.Globalization;
using System.Text;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Net;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The converters for what describes a request: its URL, its user agent and its flow.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RequestConverters
{
    [RuleFunction(
        "URL",
        Summary = "The parts of a URL, under the names of the semantic conventions. The query keeps its escapes.",
        Example = """URL("https://example.com:8443/a%20b?q=1")["url.path"]""",
        Result = "\"/a b\"")]
    public static ValueMap Url(string uri, ErrorSink errors)
    {
        if (uri.StartsWith('?'))
        {
            return ParseQuery(uri[1..], errors);
        }

        var url = UrlParts.Parse(uri);
        if ((uri.Length == 0 ? "it is empty" : url.Problem) is { } problem)
        {
            return errors.Fail<ValueMap>($"invalid URL: {problem}");
        }

        var parts = new ValueMap
        {
            ["url.original"] = url.Normalized,
            ["url.scheme"] = url.Scheme,
            ["url.domain"] = url.Host,
            ["url.path"] = url.Path,
        };
        if (url.Port.Length > 0)
        {
            bool fits = long.TryParse(url.Port, CultureInfo.InvariantCulture, out long port);
            parts["url.port"] = fits ? port : errors.Fail("invalid URL: its port is too large");
        }

        AddUnlessEmpty(parts, "url.query", url.Query);
        AddUnlessEmpty(parts, "url.fragment", url.Fragment);
        AddUnlessEmpty(
            parts, "url.extension", url.Path.LastIndexOf('.') is >= 0 and int dot ? url.Path[(dot + 1)..] : "");
        AddUnlessNull(parts, "url.user_info", url.UserInfo);
        AddUnlessEmpty(parts, "url.username", url.UserName);
        AddUnlessNull(parts, "url.password", url.Password);
        return parts;
    }

    [RuleFunction(
        "UserAgent",
        Summary = "The name and version of a user agent and of its operating system. An unknown name is `Other`.",
        Example = """UserAgent("curl/8.4.0")["user_agent.version"]""",
        Result = "\"8.4.0\"")]
    public static ValueMap UserAgent(string userAgent)
    {
        UserAgentParts found = UserAgents.Parse(userAgent);
        var parts = new ValueMap
        {
            ["user_agent.name"] = found.Name,
            ["user_agent.version"] = found.Version,
            ["user_agent.original"] = userAgent,
        };
        AddUnlessEmpty(parts, "os.name", found.SystemName);
        AddUnlessEmpty(parts, "os.version", found.SystemVersion);
        return parts;
    }

    [RuleFunction(
        "CommunityID",
        Summary = "The Community ID of a flow. The protocol is `TCP`, `UDP`, `SCTP`, `RSVP`, `ICMP` or `ICMP6`.",
        Example = """CommunityID("10.0.0.1", 40000, "192.0.2.9", 443)""",
        Result = "\"1:oqltUhkh+fOO+jK3/AZZXjLdAm0=\"")]
    public static string CommunityId(
        ErrorSink errors,
        string sourceIp,
        long sourcePort,
        string destinationIp,
        long destinationPort,
        string protocol = "TCP",
        long seed = 0)
    {
        if (!IpAddress.TryParse(sourceIp, out IpAddress source)
            || !IpAddress.TryParse(destinationIp, out IpAddress destination))
        {
            return errors.Fail<string>("the source or the destination is not an IP address");
        }

        (ushort, ushort) ports =
            (Flow.ToField(sourcePort, "a port", errors), Flow.ToField(destinationPort, "a port", errors));
        var flow = new Flow(ProtocolNamed(protocol, errors), source, destination, ports);
        return flow.CommunityId(Flow.ToField(seed, "the seed", errors));
    }

    private static IpProtocol ProtocolNamed(string name, ErrorSink errors) => name switch
    {
        "ICMP" => IpProtocol.Icmp,
        "TCP" => IpProtocol.Tcp,
        "UDP" => IpProtocol.Udp,
        "RSVP" => IpProtocol.Rsvp,
        "ICMP6" => IpProtocol.Icmp6,
        "SCTP" => IpProtocol.Sctp,
        _ => errors.Fail<IpProtocol>("the protocol must be TCP, UDP, SCTP, RSVP, ICMP or ICMP6"),
    };

    /// <summary>A query alone gives the values of each of its parameters, as in the Collector.</summary>
    private static ValueMap ParseQuery(string query, ErrorSink errors)
    {
        var parameters = new ValueMap();
        foreach (string parameter in query.Replace('+', ' ').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] halves = parameter.Split('=', 2);
            if (parameter.Contains(';')
                || PercentEncoding.Decode(halves[0]) is not { } key
                || PercentEncoding.Decode(halves is [_, string written] ? written : "") is not { } value)
            {
                return errors.Fail<ValueMap>("invalid URL: its query holds a semicolon or a bad escape");
            }

            string name = Encoding.UTF8.GetString(key);
            if (!parameters[name].TryGetList(out List<Value>? values))
            {
                parameters[name] = values = [];
            }

            values.Add(Encoding.UTF8.GetString(value));
        }

        return parameters.Count == 0 ? parameters : new ValueMap { ["query"] = parameters };
    }

    private static void AddUnlessEmpty(ValueMap map, string key, string text) =>
        AddUnlessNull(map, key, text.Length > 0 ? text : null);

    private static void AddUnlessNull(ValueMap map, string key, string? text)
    {
        if (text is not null)
        {
            map[key] = text;
        }
    }
}
