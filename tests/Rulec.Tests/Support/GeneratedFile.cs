namespace Rulec.Tests.Support;

/// <summary>A committed file that the code determines. Set RULEC_UPDATE=1 to write it again.</summary>
internal static class GeneratedFile
{
    public static bool IsUpdating => Environment.GetEnvironmentVariable("RULEC_UPDATE") == "1";

    public static void AssertCurrent(string relativePath, string content)
    {
        string path = Repository.PathOf(relativePath);
        if (IsUpdating)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, content);
        }

        string committed = File.Exists(path) ? File.ReadAllText(path) : "";
        Assert.That(committed, Is.EqualTo(content), $"{relativePath} is stale: run the tests with RULEC_UPDATE=1.");
    }
}
