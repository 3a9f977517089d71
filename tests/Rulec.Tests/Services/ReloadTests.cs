using Microsoft.Extensions.Configuration;
using OpenTelemetry.Trace;
using Rulec.Tests.Support;

namespace Rulec.Tests.Services;

internal sealed class ReloadTests(Backend backend) : ServiceFixture(backend)
{
    [Test]
    public void AChangeIsLoadedOnceTheFileHasSettled()
    {
        using TestService service = OnSpans(Naming("one"));

        Write(Naming("half"));
        Clock.Advance(Options.ReloadInterval);
        Write(Naming("two"));
        Clock.Advance(Options.ReloadInterval);
        Assert.That(NameIn(service), Is.EqualTo("one"));

        Clock.Advance(Options.ReloadInterval);
        Assert.That(NameIn(service), Is.EqualTo("two"));
    }

    [Test]
    public void AFileIsReadAsTheCommandLineReadsIt()
    {
        byte[] unmarked = System.Text.Encoding.Unicode.GetBytes($"# Old line ends.\r{Naming("one")}\r");
        using var service = new TestService(tracing => tracing.AddRulec(Folder.Write("wide.ottl", unmarked), Options));

        Assert.That(NameIn(service), Is.EqualTo("one"));
    }

    [Test]
    public void TheSystemClockDrivesReloadsToo()
    {
        var options = new RulecOptions
        {
            CompileOptions = new() { Backend = Backend },
            ReloadInterval = TimeSpan.FromMilliseconds(20),
        };
        using var service = new TestService(tracing => tracing.AddRulec(Write(Naming("one")), options));

        Write(Naming("two"));

        Assert.That(
            () => NameIn(service),
            Is.EqualTo("two").After((int)Patience.TotalMilliseconds, pollingInterval: 20));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "Making a link takes a privilege.")]
    public void AConfigMapsSwapOfItsDataLinkIsSeen()
    {
        string data = Path.Combine(Folder.Path, "..data");
        string first = Folder.Write("..1/rules.ottl", Naming("one"));
        File.SetLastWriteTimeUtc(Folder.Write("..2/rules.ottl", Naming("two")), File.GetLastWriteTimeUtc(first));
        Directory.CreateSymbolicLink(data, "..1");
        string path = File.CreateSymbolicLink(Path.Combine(Folder.Path, "rules.ottl"), "..data/rules.ottl").FullName;
        using var service = new TestService(tracing => tracing.AddRulec(path, Options));
        Assert.That(NameIn(service), Is.EqualTo("one"));

        // As the kubelet does it. File.Move would follow the links.
        Directory.CreateSymbolicLink($"{data}_tmp", "..2");
        const string Rename = "import os, sys; os.rename(*sys.argv[1:])";
        CommandLine.Run(Repository.RequireProgram("python3"), "-c", Rename, $"{data}_tmp", data);
        Directory.Delete(Path.GetDirectoryName(first)!, recursive: true);
        LetReload();

        Assert.That(NameIn(service), Is.EqualTo("two"));
    }

    [TestCase("set(span.nmae, 1)", ".ottl(1,5): error RC0201")]
    [TestCase("set(span.kind, 1)", ".ottl(1,5): error RC0401")]
    [TestCase(" ", "it is empty")]
    [TestCase(null, "Could not find")]
    public void ABrokenEditIsLoggedOnceAndKeepsTheOldRules(string? edit, string message)
    {
        using TestService service = OnSpans(Naming("one"));

        string path = Write(edit ?? "");
        if (edit is null)
        {
            File.Delete(path);
        }

        LetReload();
        LetReload();
        Assert.That((NameIn(service), Count("rejected")), Is.EqualTo(("one", 1d)));
        Assert.That(service.Messages.Single(), Does.Contain(message));

        Write(Naming("two"));
        LetReload();
        Assert.That(NameIn(service), Is.EqualTo("two"));
    }

    [Test]
    public void AMissingFileOrSectionFailsTheStart()
    {
        IConfiguration section = new ConfigurationBuilder().Build().GetSection("Rules");

        Assert.That(
            () => new TestService(tracing => tracing.AddRulec(Path.Combine(Folder.Path, "absent.yaml"))),
            Throws.InvalidOperationException.With.Message.Contains("absent.yaml"));
        Assert.That(
            () => new TestService(tracing => tracing.AddRulec(section)),
            Throws.InvalidOperationException.With.Message.Contains("no such section"));
    }

    [Test]
    public void ADisposedProviderStopsReadingAndCounting()
    {
        TestService service = OnSpans(Naming("one"));
        service.Span("a");
        service.Dispose();

        Write("broken(");
        LetReload();

        Assert.That((service.Messages.Count, Count("evaluated")), Is.EqualTo((0, 0d)));
    }

    [TestCase("Rules")]
    [TestCase("Rules:0")]
    [TestCase("Rules:processors:transform/name:trace_statements:0")]
    [TestCase("Rules:transform:trace_statements:0:statements:0")]
    public void ConfigurationIsFollowed(string key)
    {
        IConfigurationRoot configuration =
            new ConfigurationBuilder().AddInMemoryCollection([new(key, Naming("one"))]).Build();
        using var service = new TestService(tracing => tracing.AddRulec(configuration.GetSection("Rules"), Options));

        Assert.That(NameAfter(Naming("one")), Is.EqualTo("one"));
        Assert.That(NameAfter(Naming("two")), Is.EqualTo("two"));
        Assert.That(NameAfter("set(span.nmae, 1)"), Is.EqualTo("two"));
        Assert.That(service.Messages.Single(), Does.Contain("RC0201"));

        string NameAfter(string edit)
        {
            configuration[key] = edit;
            configuration.Reload();
            return NameIn(service);
        }
    }

    private static string Naming(string name) => $"""set(span.name, "{name}")""";

    private static string NameIn(TestService service) => service.Span("unnamed").DisplayName;
}
