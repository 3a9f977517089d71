using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.Loader;

namespace Rulec.Build.Compiler;

/// <summary>Loads users' functions from the assemblies that their project refers to.</summary>
internal sealed class FunctionLoader
{
    private static readonly string RuntimeName = typeof(Value).Assembly.GetName().Name!;

    private readonly IReadOnlyList<string> _references;

    public FunctionLoader(IReadOnlyList<string> references)
    {
        _references = references;

        // Asked only for what this process lacks, so the functions share its Rulec.Runtime.
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            references.FirstOrDefault(path => Path.GetFileNameWithoutExtension(path) == name.Name) is { } path
                ? context.LoadFromAssemblyPath(path)
                : null;
    }

    private Assembly[] Candidates => field ??= [.. _references.Where(UsesRuntime).Select(Load)];

    /// <summary>The type with a full name. It throws <see cref="ArgumentException"/> if there is none.</summary>
    public Type Find(string name) =>
        Candidates.Select(assembly => assembly.GetType(name)).FirstOrDefault(type => type is not null)
        ?? throw new ArgumentException(
            $"Functions names '{name}', which no referenced assembly has; it cannot be in this project");

    private static Assembly Load(string path) =>
        Assembly.Load(new AssemblyName { Name = Path.GetFileNameWithoutExtension(path) });

    // Told from the metadata, so that no other assembly is loaded.
    private static bool UsesRuntime(string path)
    {
        using var image = new PEReader(File.OpenRead(path));
        if (!image.HasMetadata)
        {
            return false;
        }

        MetadataReader metadata = image.GetMetadataReader();
        return metadata.AssemblyReferences.Any(
            handle => metadata.GetString(metadata.GetAssemblyReference(handle).Name) == RuntimeName);
    }
}
