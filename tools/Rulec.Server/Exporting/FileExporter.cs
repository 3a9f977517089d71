using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Server.Protocol;
using Rulec.Server.Setup;
using Rulec.Tooling.Requests;

namespace Rulec.Server.Exporting;

/// <summary>The <c>file</c> exporter. A request is taken once the operating system has all of it.</summary>
internal sealed class FileExporter : IExporter
{
    private readonly Lock _gate = new();
    private readonly RequestWriter _writer = new();
    private readonly MemoryStream _framed = new();
    private readonly RequestForm _form;
    private readonly string _path;
    private readonly bool _appends;
    private readonly bool _createsFolder;
    private FileStream? _file;

    public FileExporter(Section section)
    {
        _path = section.RequiredText("path");
        (_appends, _createsFolder) = (section.Flag("append"), section.Flag("create_directory"));
        OtlpEncoding encoding = ExporterReader.ReadEncoding(section, "format") ?? OtlpEncoding.Json;
        bool packs = section.Parse("compression", "zstd", text => text is "zstd" or "none" ? text : null) == "zstd";
        Framing framing = encoding == OtlpEncoding.Json && !packs ? Framing.Lines : Framing.LengthPrefixed;
        _form = new RequestForm(encoding, framing, packs ? Zstd.Inside : Zstd.None);

        section.Accept("flush_interval", "compression_params");
        section.Ignore("the file grows until something else truncates it", "rotation");
        section.Refuse("group_by", "encoding", "directory_permissions");

        // As in the Collector, a file that is rotated is not emptied at the start.
        _appends |= section.Child("rotation") is not null;
    }

    public OtlpEncoding? Encoding => _form.Encoding;

    public void Open()
    {
        try
        {
            if (_createsFolder)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(_path))!);
            }

            _file = new FileStream(_path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (!_appends && _file is { CanSeek: true, Length: > 0 })
            {
                _file.SetLength(0);
            }
        }
        catch (Exception problem) when (FileErrors.IsUnreadable(problem))
        {
            throw new StartException($"a file exporter cannot write '{_path}': {problem.Message}");
        }
    }

    public Task<Outcome> ExportAsync(Parcel parcel, CancellationToken cancellation)
    {
        lock (_gate)
        {
            _framed.SetLength(0);
            _writer.Write(parcel.Payload.Span, _form, _framed);
            try
            {
                Append(_file!);
                return Task.FromResult(Outcome.Taken);
            }
            catch (Exception problem) when (problem is IOException or ObjectDisposedException)
            {
                return Task.FromResult(Outcome.Unavailable("") with { Cause = "the file cannot be written" });
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _file?.Dispose();
            _writer.Dispose();
        }
    }

    private void Append(FileStream file)
    {
        // Another program may have truncated the file.
        long end = file.CanSeek ? file.Seek(0, SeekOrigin.End) : 0;
        try
        {
            _framed.WriteTo(file);
        }
        catch (IOException) when (file.CanSeek)
        {
            // Half a request would spoil all that follow it.
            file.SetLength(end);
            throw;
        }
    }
}
