using System.Globalization;
using System.Reflection;
using System.Reflection.Emit;
using Rulec.IL;

namespace Rulec.Packs;

/// <summary>Hosts methods in a type of an assembly that will be saved.</summary>
internal sealed class SavedMethodHost(TypeBuilder type) : IMethodHost
{
    private int _count;

    public ILWriter Define(string name, Type returnType, Type[] parameters)
    {
        // A rule has many matchers, and the methods of a type need names of their own.
        string unique = string.Create(CultureInfo.InvariantCulture, $"{name}{_count++}");
        MethodBuilder method =
            type.DefineMethod(unique, MethodAttributes.Assembly | MethodAttributes.Static, returnType, parameters);
        method.InitLocals = false;
        return new ILWriter(method, method.GetILGenerator(), listing: null);
    }
}
