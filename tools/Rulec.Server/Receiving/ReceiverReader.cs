using System.IO.Enumeration;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Rulec.Server.Protocol;
using Rulec.Server.Setup;
using Rulec.Yaml;

namespace Rulec.Server.Receiving;

/// <summary>Makes the receivers that a file uses. What is wrong with them goes to the file's diagnostics.</summary>
internal sealed class ReceiverReader(ServerFile file, Gateway gateway)
{
    private const int Mebibyte = 1024 * 1024;
    private const int MostMebibytes = 1024;

    public List<WebHost> Read() => [.. file.Receivers.SelectMany(Read)];

    private static CorsPolicy? ReadCors(Section? cors)
    {
        if (cors is null)
        {
            return null;
        }

        string[] origins = cors.Texts("allowed_origins");
        string[] headers = cors.Texts("allowed_headers");
        CorsPolicyBuilder policy = new CorsPolicyBuilder()
            .SetIsOriginAllowed(origin => origins.Any(each => FileSystemName.MatchesSimpleExpression(each, origin)))
            .WithMethods("POST")
            .WithHeaders(headers.Contains("*") ? ["*"] : ["Accept", "Content-Type", "X-Requested-With", .. headers])
            .WithExposedHeaders(["Retry-After", .. cors.Texts("exposed_headers")])
            .AllowCredentials();
        if (cors.Number("max_age", int.MaxValue) is { } seconds)
        {
            policy.SetPreflightMaxAge(TimeSpan.FromSeconds(seconds));
        }

        cors.Finish();
        return origins is [] ? null : policy.Build();
    }

    private List<WebHost> Read(YamlEntry entry)
    {
        var receiver = new Section(file.Settings, entry);
        Section? protocols = receiver.Child("protocols");
        List<WebHost> hosts = [];
        if (protocols?.Child("grpc") is { } grpc)
        {
            hosts.Add(ReadGrpc(entry.Name, grpc));
        }

        if (protocols?.Child("http") is { } http)
        {
            hosts.Add(ReadHttp(entry.Name, http));
        }

        if (hosts is [])
        {
            receiver.Reject("protocols", "needs 'grpc' or 'http'");
        }

        protocols?.Finish();
        receiver.Finish();
        return hosts;
    }

    private GrpcReceiver ReadGrpc(string name, Section section)
    {
        var listener = Listener.Read($"the receiver '{name}' for gRPC", section, usualPort: 4317, file, gateway.Log);
        var receiver = new GrpcReceiver(name, listener, gateway)
        {
            MaxBytes = (section.Number("max_recv_msg_size_mib", MostMebibytes) ?? 4) * Mebibyte,
            MaxStreams = section.Number("max_concurrent_streams", int.MaxValue),
        };
        section.Accept("read_buffer_size", "write_buffer_size", "include_metadata", "dialer");
        section.Ignore("a connection stays until its sender closes it, or it is idle", "keepalive");
        Finish(section);
        return receiver;
    }

    private HttpReceiver ReadHttp(string name, Section section)
    {
        var listener = Listener.Read($"the receiver '{name}' for HTTP", section, usualPort: 4318, file, gateway.Log);
        var receiver = new HttpReceiver(name, listener, gateway)
        {
            MaxBytes = section.Number("max_request_body_size", MostMebibytes * Mebibyte) ?? 20 * Mebibyte,
            Paths = ReadPaths(section),
            RoutesSeeHeaders = section.Flag("include_metadata"),
            Cors = ReadCors(section.Child("cors")),
        };
        section.Accept("keep_alives_enabled", "profiles_url_path");
        section.Ignore("gzip, zstd and deflate are all taken", "compression_algorithms");
        section.Ignore("no headers are added", "response_headers");
        section.Ignore(
            "Kestrel's own time-outs apply", "read_timeout", "read_header_timeout", "write_timeout", "idle_timeout");
        Finish(section);
        return receiver;
    }

    private static Dictionary<string, OtlpService> ReadPaths(Section section)
    {
        Dictionary<string, OtlpService> paths = [];
        foreach (OtlpService service in OtlpService.All)
        {
            string key = $"{service.Name}_url_path";
            if (!paths.TryAdd("/" + section.Text(key, absent: service.Path).TrimStart('/'), service))
            {
                section.Reject(key, "is the path of another signal");
            }
        }

        return paths;
    }

    private static void Finish(Section section)
    {
        section.Parse("transport", "tcp", text => text is "tcp" or "tcp4" or "tcp6" ? text : null);
        section.Refuse("middlewares");
        section.Finish();
    }
}
