using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;
using Rulec.Compiling;
using Rulec.IL;
using Rulec.Runtime.Packs;
using Rulec.Sets;

namespace Rulec.Packs;

/// <summary>Writes rules and sets into an assembly. Its one public type has a static method that makes each.</summary>
[RequiresDynamicCode("It uses Reflection.Emit.")]
[RequiresUnreferencedCode("The pack may call any member of the runtime.")]
internal sealed class PackWriter
{
    private const int GuidSize = 16;

    private readonly PersistedAssemblyBuilder _assembly;
    private readonly ModuleBuilder _module;
    private readonly TypeBuilder _entries;
    private readonly int _formatVersion;

    public PackWriter(string assemblyName, string typeName, int formatVersion = PackFormat.Version)
    {
        var name = new AssemblyName { Name = assemblyName, Version = new Version(1, 0, 0, 0) };
        _assembly = new PersistedAssemblyBuilder(name, typeof(object).Assembly);
        _module = _assembly.DefineDynamicModule(assemblyName);
        _formatVersion = formatVersion;

        // The pack refers to System.Private.CoreLib, which the C# compiler is not given. It never needs to look there
        // for an interface, which has no base class, whose signatures name only Rulec's types.
        _entries =
            _module.DefineType(typeName, TypeAttributes.Public | TypeAttributes.Interface | TypeAttributes.Abstract);
    }

    public void Add(string name, AnalyzedRule rule) =>
        Add(
            name,
            host => RuleFactoryEmitter.Emit(rule, host),
            Typing(nameof(PackedTypes.Rule), rule.Program.Item?.Type));

    public void Add(string name, AnalyzedSet set, Type? itemType = null) =>
        Add(name, host => SetFactoryEmitter.Emit(set, host), Typing(nameof(PackedTypes.Set), itemType));

    /// <summary>The assembly. The same rules always give the same bytes.</summary>
    public byte[] ToImage()
    {
        _entries.CreateType();
        MetadataBuilder metadata = _assembly.GenerateMetadata(out BlobBuilder code, out BlobBuilder fieldData);
        var image = new BlobBuilder();
        new ManagedPEBuilder(
            PEHeaderBuilder.CreateLibraryHeader(),
            new MetadataRootBuilder(metadata),
            code,
            fieldData,
            strongNameSignatureSize: 0,
            deterministicIdProvider: _ => default).Serialize(image);
        return WithIdFromContent(image.ToArray());
    }

    private static MethodInfo? Typing(string method, Type? itemType) =>
        itemType is null ? null : typeof(PackedTypes).GetMethod(method)!.MakeGenericMethod(itemType);

    // static CompiledRule<T> Create() => PackedTypes.Rule<T>(CreateUntyped());
    private static MethodInfo EmitTyping(MethodInfo create, MethodInfo typing, SavedMethodHost host)
    {
        ILWriter il = host.Define("CreateTyped", typing.ReturnType, []);
        il.Call(create);
        il.Call(typing);
        il.Emit(OpCodes.Ret);
        return il.Method;
    }

    private void Add(string name, Func<IMethodHost, MethodInfo> emitFactory, MethodInfo? typing)
    {
        TypeBuilder code =
            _module.DefineType($"{_entries.FullName}Code.{name}", TypeAttributes.Abstract | TypeAttributes.Sealed);
        var host = new SavedMethodHost(code);
        MethodInfo create = typing is null ? emitFactory(host) : EmitTyping(emitFactory(host), typing, host);

        // Compiling Create resolves members that an older runtime lacks, so the check stays out of it.
        ((MethodBuilder)create).SetImplementationFlags(MethodImplAttributes.NoInlining);
        code.CreateType();

        MethodBuilder entry =
            _entries.DefineMethod(name, MethodAttributes.Public | MethodAttributes.Static, create.ReturnType, []);
        var il = new ILWriter(entry, entry.GetILGenerator(), listing: null);
        il.Load(_formatVersion);
        il.Call(typeof(PackFormat).GetMethod(nameof(PackFormat.Require))!);
        il.Call(create);
        il.Emit(OpCodes.Ret);
    }

    // Reflection.Emit draws the module's id at random, and has no way to set it.
    private byte[] WithIdFromContent(byte[] image)
    {
        Span<byte> id = image.AsSpan(image.AsSpan().IndexOf(_module.ModuleVersionId.ToByteArray()), GuidSize);
        id.Clear();
        SHA256.HashData(image).AsSpan(0, GuidSize).CopyTo(id);
        return image;
    }
}
