using Rulec.Tests.Support;

namespace Rulec.Tests.Editing;

/// <summary>Neovim as a real client, set up with the lines of docs/editors.md.</summary>
[Category(Categories.Slow)]
internal sealed class NeovimTests
{
    [Test]
    public void AUserFixesCompletesAndFollowsNames()
    {
        using var folder = new TemporaryFolder();
        if (RulecProcess.Shell(folder, "command -v nvim").Status != 0)
        {
            Assert.That(Repository.IsCI, Is.False, "CI must install neovim.");
            Assert.Ignore("nvim is not installed.");
        }

        folder.Write("collector.yaml", Marked.Statements + "      - set(log.attributes[\"é😀\"], Lenn(log.body))\n");
        folder.Write("lines.mtail", "counter lines\n/$/ {\n  lines++\n}\n");
        folder.Write("bin/rulec", "#!/bin/sh\nexec dotnet \"$RULEC\" \"$@\"\n");
        File.Copy(Repository.PathOf("examples/editors/rulec.lua"), Path.Join(folder.Path, "init.lua"));
        File.Copy(Repository.PathOf("tests/Rulec.Tests/Editing/neovim.lua"), Path.Join(folder.Path, "edit.lua"));

        CommandResult result = RulecProcess.Shell(folder, """
            chmod +x bin/rulec
            export PATH="$PWD/bin:$PATH" XDG_CACHE_HOME="$PWD" XDG_STATE_HOME="$PWD" XDG_DATA_HOME="$PWD"
            nvim --headless --noplugin -n -i NONE -u init.lua -c 'luafile edit.lua' </dev/null
            """);

        Assert.That(result.Output, Is.EqualTo("""
            marked: Lenn
            fixed: - set(log.attributes["é😀"], Len(log.body))
            hover: Len(target: any): int
            signature: delete_key(target: map, key: string)
            completed: - 'delete_key(log.attributes
            definition: counter lines

            """), result.Error);
    }
}
