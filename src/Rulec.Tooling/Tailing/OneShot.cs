using Rulec.Files;
using Rulec.Tooling.Following;
using Rulec.Tooling.Input;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Tailing;

/// <summary>Runs programs over logs from start to end, which it reads as <c>rulec run</c> does.</summary>
internal static class OneShot
{
    /// <summary>Gives false if anything could not be read, or there is nothing to read.</summary>
    public static bool Run(ProgramSet programs, LogPatterns patterns, Func<Stream> openInput, TextWriter log)
    {
        List<InputSource> sources = patterns.StandardInputName is { } name ? [new(name, openInput)] : [];
        var session = new RunSession(sources, Stream.Null, log);
        SortedSet<string> paths = patterns.Expand(FolderListing.NamesIn, Fail);
        foreach (string folder in paths.Where(Directory.Exists))
        {
            patterns.RefuseFolder(folder, Fail);
        }

        sources.AddRange(paths.Where(File.Exists).Select(InputSource.File));
        if (sources.Count == 0)
        {
            session.Fail("rulec: -logs matches no file.");
        }

        foreach (LineReader reader in session.OpenInputs())
        {
            while (reader.TryReadText(out ReadOnlyMemory<char> line))
            {
                programs.OnLine(reader.Position.Name, line);
            }
        }

        session.Complete();
        return !session.HasFailed;

        void Fail(string path, Exception exception) => session.Fail($"{path}: error: {FileErrors.Describe(exception)}");
    }
}
