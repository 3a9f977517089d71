using Rulec.Files;

namespace Rulec.Services.Sources;

/// <summary>
/// A file that is read again and again. Notifications and time stamps miss a swap of a link above the file, which is
/// how Kubernetes updates a ConfigMap, and changes on network drives.
/// </summary>
internal sealed class FileSource(string path, RulecOptions options) : TextSource(options)
{
    private readonly string _path = Path.GetFullPath(path);
    private RuleText _lastRead;

    public override string Name => Path.GetFileName(_path);

    protected override RuleText Read()
    {
        try
        {
            InputSource file = InputSource.File(_path) with { Limits = Options.CompileOptions?.Limits ?? new() };
            return new RuleText(_path, TextStreams.ReadAllText(file, warn: static (_, _) => { }));
        }
        catch (Exception problem) when (FileErrors.IsUnreadable(problem))
        {
            return new RuleText(_path, Text: null, problem.Message);
        }
    }

    protected override IDisposable Subscribe(Action check)
    {
        TimeProvider clock = Options.CompileOptions?.TimeProvider ?? TimeProvider.System;
        return clock.CreateTimer(_ => check(), state: null, Options.ReloadInterval, Options.ReloadInterval);
    }

    // The first half of a file may well compile, without the redaction in its second half.
    protected override bool IsSettled(RuleText text)
    {
        bool isSettled = text == _lastRead;
        _lastRead = text;
        return isSettled;
    }
}
