using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Reflection.Emit;
using System.Text;

namespace Rulec.IL;

/// <summary>Hosts methods in this process. Each is collected when the last delegate that reaches it is.</summary>
[RequiresDynamicCode("It defines dynamic methods.")]
internal sealed class DynamicMethodHost(bool keepListings = false) : IMethodHost
{
    private readonly List<StringBuilder> _listings = [];

    /// <summary>The instructions of every method defined so far, if the host was asked to keep them.</summary>
    public string Listing => string.Join('\n', _listings);

    public ILWriter Define(string name, Type returnType, Type[] parameters)
    {
        // A typed rule's class, and the target of a user's function, need not be public.
        Module module = typeof(DynamicMethodHost).Module;
        var method = new DynamicMethod(name, returnType, parameters, module, skipVisibility: true)
        {
            InitLocals = false,
        };
        return new ILWriter(method, method.GetILGenerator(), keepListings ? StartListing(method, parameters) : null);
    }

    private StringBuilder StartListing(DynamicMethod method, Type[] parameters)
    {
        string parameterNames = string.Join(", ", parameters.Select(type => type.Name));
        var listing = new StringBuilder();
        listing.AppendLine(CultureInfo.InvariantCulture, $"{method.ReturnType.Name} {method.Name}({parameterNames})");
        _listings.Add(listing);
        return listing;
    }
}
