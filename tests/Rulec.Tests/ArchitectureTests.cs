using System.Reflection;
using NetArchTest.Rules;
using Rulec.Tests.Support;
using Rulec.Tooling.Drivers;

namespace Rulec.Tests;

/// <summary>Dependencies run one way. A type belongs to the folder of its file, whatever its namespace.</summary>
public sealed class ArchitectureTests
{
    private static readonly string[] Dialects = ["BeTrace", "DataPrepper", "Mtail", "Ottl", "Tql"];

    /// <summary>Each folder may use those on the rows above its own. The project's root comes last.</summary>
    private static readonly string[][] CompilerLayers =
    [
        ["Diagnostics", "Model"],
        ["Files", "Yaml", "Interpret", "IL", "Functions"],
        ["Analysis", "Patterns", "FieldBinding"],
        ["Emit", "Settings"],
        ["Syntax", "Binding", "Dialects"],
        [.. Dialects.Select(name => $"Dialects/{name}")],
        ["Collector"],
        ["Compiling"],
        ["Sets"],
        ["Routes", "Packs"],
        ["."],
    ];

    private static readonly string[][] ToolingLayers =
    [
        ["Input"],
        ["Cases", "Following", "Running"],
        ["Requests"],
        ["Explaining", "Measuring", "Tailing"],
        ["Drivers", "Editing"],
        ["Playing"],
    ];

    private static readonly Project Compiler = new(typeof(RuleCompiler).Assembly);
    private static readonly Project Runtime = new(typeof(Context).Assembly);
    private static readonly Project Tooling = new(typeof(IDriver).Assembly);

    [Test]
    public void TheCompilersFoldersUseOnlyThoseAbove() => Assert.That(Breaches(Compiler, CompilerLayers), Is.Empty);

    [Test]
    public void TheToolingsFoldersUseOnlyThoseAbove() => Assert.That(Breaches(Tooling, ToolingLayers), Is.Empty);

    [TestCase("Sets")]
    [TestCase("Packs")]
    public void NoDialectIsNamedIn(string folder) =>
        Assert.That(Compiler.Users([folder], [.. Dialects.Select(name => $"Dialects/{name}"), "Collector"]), Is.Empty);

    [Test]
    public void AContextKnowsNoDialect() => Assert.That(
        Runtime.Users(["Contexts"], [.. Dialects.Select(name => $"Functions/{name}"), "Sets", "Metrics", "Patterns"]),
        Is.Empty);

    [Test]
    public void AHostKnowsNoDialect() => Assert.That(
        Types.InAssembly(Runtime.Assembly).That().HaveName("RuleHost")
            .Should().HaveDependencyOnAny("Rulec.Runtime.Metrics", "Rulec.Runtime.Functions")
            .GetResult().IsSuccessful,
        Is.False);

    [Test]
    public void TheToolingHasNoPublicApi() => Assert.That(Tooling.Assembly.GetExportedTypes(), Is.Empty);

    [Test]
    public void AUseOfALaterFolderIsFound() =>
        Assert.That(Compiler.Users(["Emit"], ["Model"]), Does.Contain("Rulec.Emit.MethodEmitter"));

    private static IEnumerable<string> Breaches(Project project, string[][] layers)
    {
        string[] folders = [.. layers.SelectMany(layer => layer)];
        Assert.That(project.Folders, Is.EquivalentTo(folders), "Give each folder a row.");
        return from index in Enumerable.Range(0, layers.Length)
               from folder in layers[index]
               let forbidden = layers.Skip(index).SelectMany(layer => layer).Except([folder]).ToArray()
               where forbidden.Length > 0
               from user in project.Users([folder], forbidden)
               select $"{user} uses a folder that is not above {folder}";
    }

    private sealed class Project
    {
        private readonly ILookup<string, string> _typesByFolder;

        public Project(Assembly assembly)
        {
            Assembly = assembly;
            string root = Repository.PathOf($"src/{assembly.GetName().Name}");
            ILookup<string, string> files = Directory
                .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
                .ToLookup(path => Path.GetFileName(path).Split('.')[0]);
            _typesByFolder = assembly.GetTypes()
                .Where(type => !type.IsNested && type.Namespace?.StartsWith("Rulec", StringComparison.Ordinal) == true)
                .ToLookup(type => FolderOf(type, files), type => type.FullName!);
        }

        public Assembly Assembly { get; }

        public IEnumerable<string> Folders => _typesByFolder.Select(types => types.Key);

        /// <summary>The types in some folders that use a type in one of some others.</summary>
        public string[] Users(string[] folders, string[] used)
        {
            string[] wanted = [.. folders.SelectMany(folder => _typesByFolder[folder])];
            return
            [
                .. Types.InAssembly(Assembly).That()
                    .MeetCustomRule(new Among(wanted)).And()
                    .HaveDependencyOnAny([.. used.SelectMany(folder => _typesByFolder[folder])])
                    .GetTypes()
                    .Select(type => type.FullName!),
            ];
        }

        // Public types share one namespace, and each has a file of its name.
        private string FolderOf(Type type, ILookup<string, string> files)
        {
            string prefix = $"{Assembly.GetName().Name}.";
            string[] steps = type.Namespace!.StartsWith(prefix, StringComparison.Ordinal)
                ? type.Namespace[prefix.Length..].Split('.')
                : files[type.Name.Split('`')[0]].FirstOrDefault("").Split('/')[..^1];
            return steps switch
            {
                [] => ".",
                ["Dialects" or "Functions", string dialect, ..] => $"{steps[0]}/{dialect}",
                _ => steps[0],
            };
        }
    }

    private sealed class Among(string[] names) : ICustomRule
    {
        public bool MeetsRule(Mono.Cecil.TypeDefinition type) => names.Contains(type.FullName.Split('/')[0]);
    }
}
