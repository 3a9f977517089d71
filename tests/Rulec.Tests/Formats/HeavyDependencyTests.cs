using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Rulec.Compiling;
using Rulec.Tests.Docs;

namespace Rulec.Tests.Formats;

/// <summary>An assembly that few functions need must not load until a rule calls one of them.</summary>
internal sealed class HeavyDependencyTests
{
    /// <summary>Each heavy assembly, and a pattern for the names of the functions that need it.</summary>
    private static readonly Dictionary<string, string> Heavy = new()
    {
        ["System.IO.Hashing"] = "xxh",
        ["System.Xml.ReaderWriter"] = "xml|winlog",
        ["UAParser"] = "UserAgent",
        ["YamlDotNet"] = "yaml",
    };

    [Test]
    public void OtherFunctionsLoadNone([Values(Dialect.Ottl, Dialect.Tql)] Dialect dialect, [Values] Backend backend) =>
        Assert.That(LoadedBy(dialect, backend, name => !Heavy.Values.Any(part => Holds(name, part))), Is.Empty);

    [TestCase(Dialect.Ottl, "System.IO.Hashing")]
    [TestCase(Dialect.Ottl, "System.Xml.ReaderWriter")]
    [TestCase(Dialect.Ottl, "UAParser")]
    [TestCase(Dialect.Tql, "System.IO.Hashing")]
    [TestCase(Dialect.Tql, "System.Xml.ReaderWriter")]
    [TestCase(Dialect.Tql, "YamlDotNet")]
    public void FunctionsLoadOnlyTheirOwn(Dialect dialect, string assembly) =>
        Assert.That(
            LoadedBy(dialect, Backend.IL, name => Holds(name, Heavy[assembly])), Is.EqualTo(new[] { assembly }));

    private static bool Holds(string name, string part) => Regex.IsMatch(name, part, RegexOptions.IgnoreCase);

    /// <summary>
    /// The heavy assemblies that a fresh copy of Rulec asks for while it runs some functions' examples.
    /// </summary>
    private static string[] LoadedBy(Dialect dialect, Backend backend, Func<string, bool> isChosen)
    {
        var context = new RecordingContext();
        Assembly tests = context.LoadFromAssemblyName(typeof(HeavyDependencyTests).Assembly.GetName());
        tests.GetType(typeof(HeavyDependencyTests).FullName!)!
            .GetMethod(nameof(RunExamples), BindingFlags.NonPublic | BindingFlags.Static)!
            .Invoke(null, [(int)dialect, (int)backend, isChosen]);
        return [.. context.Requested.Intersect(Heavy.Keys)];
    }

    // It takes only the framework's types, since the caller's enums belong to another copy of Rulec.
    private static void RunExamples(int dialect, int backend, Func<string, bool> isChosen)
    {
        FunctionSet functions = Languages.Of((Dialect)dialect).Functions;
        foreach (RuleFunctionAttribute function in functions.All.Select(known => known.Description))
        {
            if (function.Example is not null && isChosen(function.Name))
            {
                FunctionExamples.Run((Dialect)dialect, (Backend)backend, function.Example, function.Input);
            }
        }
    }

    private sealed class RecordingContext : AssemblyLoadContext
    {
        public HashSet<string> Requested { get; } = [];

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            string name = assemblyName.Name!;
            Requested.Add(name);
            return name.StartsWith("Rulec", StringComparison.OrdinalIgnoreCase)
                ? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, $"{name}.dll"))
                : null;
        }
    }
}
