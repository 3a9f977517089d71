using System.Diagnostics;
using System.Reflection;
using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Rulec.IL;

namespace Rulec.Tests.Trials;

/// <summary>The same IL in methods that the JIT compiles as they stand, in a fraction of the time.</summary>
internal sealed class Unoptimized : IMethodHost
{
    // A dynamic method is compiled as its module asks.
    private static readonly Module Debuggable = DefineDebuggableModule();

    public ILWriter Define(string name, Type returnType, Type[] parameters)
    {
        var method = new DynamicMethod(name, returnType, parameters, Debuggable) { InitLocals = false };
        return new ILWriter(method, method.GetILGenerator(), listing: null);
    }

    /// <summary>A copy of a saved assembly in which no method is to be optimised.</summary>
    public static byte[] Mark(byte[] image)
    {
        // In a row of the table of methods, the flags of the implementation follow the address of the code.
        const int FlagsOffset = sizeof(int);

        using var reader = new PEReader(new MemoryStream(image));
        MetadataReader metadata = reader.GetMetadataReader();
        int table = reader.PEHeaders.MetadataStartOffset + metadata.GetTableMetadataOffset(TableIndex.MethodDef);
        int rowSize = metadata.GetTableRowSize(TableIndex.MethodDef);
        byte[] marked = [.. image];
        for (int row = 0; row < metadata.MethodDefinitions.Count; row++)
        {
            marked[table + (row * rowSize) + FlagsOffset] |= (byte)MethodImplAttributes.NoOptimization;
        }

        return marked;
    }

    private static ModuleBuilder DefineDebuggableModule()
    {
        const DebuggableAttribute.DebuggingModes Modes =
            DebuggableAttribute.DebuggingModes.Default | DebuggableAttribute.DebuggingModes.DisableOptimizations;
        ConstructorInfo debuggable = typeof(DebuggableAttribute).GetConstructor([Modes.GetType()])!;
        CustomAttributeBuilder[] attributes = [new(debuggable, [Modes])];
        return AssemblyBuilder
            .DefineDynamicAssembly(new AssemblyName(nameof(Unoptimized)), AssemblyBuilderAccess.Run, attributes)
            .DefineDynamicModule(nameof(Unoptimized));
    }
}
