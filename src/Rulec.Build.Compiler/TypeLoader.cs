using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.Loader;

namespace Rulec.Build.Compiler;

/// <summary>Loads users' types from the assemblies that their project refers to.</summary>
internal sealed class TypeLoader
{
    private readonly IReadOnlyList<string> _references;

    public TypeLoader(IReadOnlyList<string> references)
    {
        _references = references;

        // Asked only for what this process lacks, so the types share its Rulec.Runtime.
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            references.FirstOrDefault(path => Path.GetFileNameWithoutExtension(path) == name.Name) is { } path
                ? context.LoadFromAssemblyPath(path)
                : null;
    }

    /// <summary>The type with a full name. It throws <see cref="ArgumentException"/> if there is none.</summary>
    /// <param name="name">The name, in which a <c>+</c> comes before a nested type.</param>
    /// <param name="setting">The metadata that gave the name.</param>
    public Type Find(string name, string setting) =>
        _references.Where(path => Defines(path, name.Split('+')[0]))
            .Select(path => Load(path).GetType(name))
            .FirstOrDefault(type => type is not null)
        ?? throw new ArgumentException(
            $"{setting} names '{name}', which no referenced assembly has; it cannot be in this project");

    private static Assembly Load(string path) =>
        Assembly.Load(new AssemblyName { Name = Path.GetFileNameWithoutExtension(path) });

    // Told from the metadata, so that no other assembly is loaded.
    private static bool Defines(string path, string fullName)
    {
        using var image = new PEReader(File.OpenRead(path));
        if (!image.HasMetadata)
        {
            return false;
        }

        MetadataReader metadata = image.GetMetadataReader();
        return metadata.TypeDefinitions.Select(metadata.GetTypeDefinition).Any(type =>
            $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}".TrimStart('.') == fullName);
    }
}
