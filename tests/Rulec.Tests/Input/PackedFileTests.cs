using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Rulec.Tests.Support;
using SharpCompress.Compressors.BZip2;

namespace Rulec.Tests.Input;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class PackedFileTests : IDisposable
{
    private const string Program = "counter total\n/^(\\d+)$/ {\n  total += $1\n}\n";

    private static readonly string[] Formats = ["zstd", "bzip2"];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestCaseSource(nameof(Formats))]
    public void PackedFilesMayBeJoinedAndMayBeEmpty(string format) => Assert.That(
        Run([.. Pack(format, "1\n2"), .. Pack(format, ""), .. Pack(format, "0\n300\n")]),
        Is.EqualTo(new CommandResult(0, "# TYPE total counter\ntotal 321\n", "")));

    [TestCaseSource(nameof(Formats))]
    public void ARuleMayBePacked(string format) => Assert.That(
        CommandLine.RulecWithInput("{}", "run", _folder.Write("r.tql", Pack(format, "a = 1"))).Output,
        Is.EqualTo("{\"a\":1}\n"));

    [TestCaseSource(nameof(Formats))]
    public void AFileThatIsCutAnywhereIsAnError(string format)
    {
        const int MarkLength = 4;
        byte[] part = Pack(format, "1\n20\n300\n");
        byte[] whole = [.. part, .. part];
        foreach (int length in Enumerable.Range(MarkLength, whole.Length - MarkLength).Except([part.Length]))
        {
            CommandResult result = Run(whole[..length]);

            Assert.That(result.Status, Is.EqualTo(1), $"cut at {length} of {whole.Length}");
            Assert.That(result.Error, Does.Contain($"the {format} data is truncated or damaged"));
        }
    }

    [TestCaseSource(nameof(Formats))]
    public void DamageIsAnErrorOrChangesNothing(string format)
    {
        const int MarkLength = 5;
        byte[] whole = Pack(format, "1\n20\n300\n");
        for (int index = MarkLength; index < whole.Length; index++)
        {
            byte[] damaged = [.. whole];
            damaged[index] ^= 0x04;

            CommandResult result = Run(damaged);

            Assert.That(
                result.Status == 0 ? result.Output : result.Error,
                Does.Contain(result.Status == 0 ? "total 321" : "truncated or damaged"),
                $"byte {index}");
        }
    }

    [Test]
    public void TheLineThatWasCutDoesNotRun()
    {
        CommandResult result = Run([.. Pack("zstd", "1\n2"), .. Pack("zstd", "0\n")[..6]]);

        Assert.That((result.Status, result.Output), Is.EqualTo((1, "# TYPE total counter\ntotal 1\n")));
    }

    [Test]
    public void ATarArchiveIsNamed(
        [Values("none", "gzip", "zstd", "bzip2")] string format,
        [Values(TarEntryFormat.Gnu, TarEntryFormat.Pax)] TarEntryFormat kind)
    {
        using var archive = new MemoryStream();
        using (var writer = new TarWriter(archive, kind))
        {
            writer.WriteEntry(_folder.Write("a.log", "1\n2\n"), "a.log");
        }

        CommandResult result = Run(Pack(format, archive.ToArray()));

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Error, Does.EndWith("but a tar archive; unpack it first\n1 unreadable input\n"));
    }

    [Test]
    public void PlainTextLoadsNeitherPackage()
    {
        const string Script = """
            mkfifo log
            dotnet "$RULEC" run r.mtail log > /dev/null &
            exec 3> log
            seq 100000 >&3
            grep -o 'Rulec.Tooling.dll\|ZstdSharp\|SharpCompress' /proc/$!/maps | sort -u
            exec 3>&-
            wait
            """;
        _folder.Write("r.mtail", Program);

        Assert.That(RulecProcess.Shell(_folder, Script).Output, Is.EqualTo("Rulec.Tooling.dll\n"));
    }

    private static byte[] Pack(string format, string text) => Pack(format, Encoding.UTF8.GetBytes(text));

    private static byte[] Pack(string format, byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (Stream packer = OpenPacker(format, packed))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    private static Stream OpenPacker(string format, Stream packed)
    {
        if (format == "zstd")
        {
            var packer = new ZstdSharp.CompressionStream(packed);
            packer.SetParameter(ZstdSharp.Unsafe.ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
            return packer;
        }

        return format switch
        {
            "gzip" => new GZipStream(packed, CompressionMode.Compress),
            "bzip2" => BZip2Stream.Create(packed, SharpCompress.Compressors.CompressionMode.Compress, false),
            _ => packed,
        };
    }

    private CommandResult Run(byte[] log) =>
        CommandLine.Rulec("run", _folder.Write("r.mtail", Program), _folder.Write("log", log));
}
