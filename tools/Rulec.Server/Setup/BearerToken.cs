using System.Security.Cryptography;
using System.Text;
using Rulec.Collector;
using Rulec.Server.Reporting;
using Rulec.Yaml;

namespace Rulec.Server.Setup;

/// <summary>The <c>bearertokenauth</c> extension: the tokens that a receiver accepts, or an exporter sends.</summary>
internal sealed class BearerToken
{
    private const long RereadMilliseconds = 1000;

    private readonly Log _log;
    private readonly string _scheme;
    private readonly string _path;
    private volatile string[] _values;
    private long _readAt;

    private BearerToken(Section section, Log log)
    {
        _log = log;
        _scheme = section.Text("scheme", absent: "Bearer");
        _path = section.Text("filename");
        Header = section.Text("header", absent: "Authorization");
        _values = ValuesOf([section.Text("token"), .. section.Texts("tokens")]);
        if (_path.Length > 0)
        {
            _values = ReadFile();
        }

        if (_values.Length == 0)
        {
            section.Reject(_path.Length > 0 ? "filename" : "token", "gives no token");
        }

        section.Finish();
    }

    public string Header { get; }

    /// <summary>The header's value for an exporter.</summary>
    public string Value => Values[0];

    /// <summary>A file of tokens is followed, since Kubernetes replaces the tokens that it mounts.</summary>
    private string[] Values
    {
        get
        {
            long now = Environment.TickCount64;
            if (_path.Length > 0 && now - Interlocked.Read(ref _readAt) >= RereadMilliseconds)
            {
                Interlocked.Exchange(ref _readAt, now);
                _values = ReadFile() is { Length: > 0 } values ? values : _values;
            }

            return _values;
        }
    }

    public static bool Is(string name) => ProcessorReader.TypeOf(name) is "bearertokenauth" or "bearer_token_auth";

    /// <summary>The authenticator that a component's <c>auth</c> key names, if it has that key.</summary>
    public static BearerToken? Read(Section component, ServerFile file, Log log)
    {
        if (component.Child("auth") is not { IsBlank: false } auth)
        {
            return null;
        }

        string name = auth.RequiredText("authenticator");
        auth.Finish();
        if (Is(name) && file.Find("extensions", name) is YamlEntry extension)
        {
            return new BearerToken(new Section(file.Settings, extension), log);
        }

        auth.Reject("authenticator", $"must name a 'bearertokenauth' extension of the file, and '{name}' is none");
        return null;
    }

    public bool Accepts(string? header)
    {
        byte[] given = Encoding.UTF8.GetBytes(header ?? "");
        return Values.Any(value => CryptographicOperations.FixedTimeEquals(given, Encoding.UTF8.GetBytes(value)));
    }

    // A line holds one token, and may go on with a comment.
    private string[] ReadFile() =>
        ValuesOf((Findings.ReadFile(_path) ?? "").Split('\n').Select(line => line.Trim().Split(' ', '\t')[0]));

    private string[] ValuesOf(IEnumerable<string> tokens)
    {
        string[] values = [.. tokens.Where(token => token.Length > 0).Select(token => $"{_scheme} {token}".Trim())];
        Array.ForEach(values, _log.Hide);
        return values;
    }
}
