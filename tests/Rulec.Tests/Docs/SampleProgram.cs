using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Rulec.Tests.Docs;

/// <summary>Compiles and runs C# in this process.</summary>
internal static class SampleProgram
{
    // A Console of the sample's own, so that tests running beside it are not disturbed.
    private const string Prelude = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using Rulec;

        public static class Console
        {
            public static readonly StringWriter Out = new() { NewLine = "\n" };
            public static void WriteLine(object? line) => Out.WriteLine(FormattableString.Invariant($"{line}"));
        }
        """;

    private static readonly Lazy<MetadataReference[]> References = new(() =>
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ]);

    /// <summary>Gives what the program printed.</summary>
    public static string Run(string code)
    {
        Assembly program = Build(code);
        program.EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        return program.GetType("Console")!.GetField("Out")!.GetValue(null)!.ToString()!;
    }

    private static Assembly Build(string code)
    {
        var compilation = CSharpCompilation.Create(
            $"Sample{Guid.NewGuid():N}",
            [CSharpSyntaxTree.ParseText(Prelude), CSharpSyntaxTree.ParseText(code)],
            References.Value,
            new CSharpCompilationOptions(
                OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        Assert.That(
            result.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error).Select(found => $"{found}"),
            Is.Empty);
        return Assembly.Load(image.ToArray());
    }
}
