using Rulec.Tests.Support;

namespace Rulec.Tests.Tailing;

[Platform("Linux")]
internal sealed class SystemdUnitTests
{
    [Test]
    public void ItsCommandsServeALogOnLoopbackAndReload()
    {
        using var folder = new TemporaryFolder();
        folder.Write("a.mtail", "counter n\n/x/ {\n  n++\n}\n");
        string log = folder.Write("access.log", "");
        IEnumerable<string> arguments = CommandOf("ExecStart").Skip(1)
            .Select(word => word.Replace("/etc/mtail", folder.Path).Replace("/var/log/nginx", folder.Path));

        using var server = new ServerProcess(
            "dotnet", [ServerProcess.RulecAssembly, .. arguments, "-address=127.0.0.1", "-port=0"]);
        File.AppendAllText(log, "x\n");
        server.WaitForSample("""n{prog="a.mtail"} 1""");
        folder.Write("b.mtail", "counter m\n/x/ {\n  m++\n}\n");
        server.Signal(CommandOf("ExecReload")[1].TrimStart('-'));

        Assert.That(server.WaitForSample("""m{prog="b.mtail"} 0"""), Does.Contain("""n{prog="a.mtail"} 1"""));
        Assert.That(server.Terminate(), Is.Zero);
    }

    private static string[] CommandOf(string key) =>
        File.ReadLines(Repository.PathOf("examples/tail/rulec-tail.service"))
            .Select(line => line.Split('=', count: 2))
            .Single(setting => setting[0] == key)[1]
            .Split(' ');
}
