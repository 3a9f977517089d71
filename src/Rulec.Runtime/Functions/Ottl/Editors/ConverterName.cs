using System.ComponentModel;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The type of a parameter whose argument is the bare name of a converter. Its value is always null.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ConverterName
{
    private ConverterName()
    {
    }
}
