using Rulec.Files;

namespace Rulec.Hosting.Reloading;

/// <summary>
/// A file that is read again and again. Notifications and time stamps miss a swap of a link above the file, which is
/// how Kubernetes updates a ConfigMap, and changes on network drives.
/// </summary>
internal sealed class FileOrigin(string path, TimeSpan interval, CompileOptions? options) : IRuleOrigin
{
    private readonly string _path = Locate(path);

    public string Name => Path.GetFileName(_path);

    // The first half of a file may well compile, without the redaction in its second half.
    public bool MayBeHalfWritten => true;

    public RuleText[] Read()
    {
        try
        {
            InputSource file = InputSource.File(_path) with { Limits = options?.Limits ?? new() };
            return [new RuleText(_path, TextStreams.ReadAllText(file, warn: static (_, _) => { }))];
        }
        catch (Exception problem) when (FileErrors.IsUnreadable(problem))
        {
            return [new RuleText(_path, Text: null, problem.Message)];
        }
    }

    public IDisposable Subscribe(Action check)
    {
        TimeProvider clock = options?.TimeProvider ?? TimeProvider.System;
        return clock.CreateTimer(_ => check(), state: null, interval, interval);
    }

    // A service manager seldom starts a published service in its own folder.
    private static string Locate(string path)
    {
        string fromHere = Path.GetFullPath(path);
        string besideProgram = Path.GetFullPath(path, AppContext.BaseDirectory);
        return !File.Exists(fromHere) && File.Exists(besideProgram) ? besideProgram : fromHere;
    }
}
