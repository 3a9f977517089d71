using System.ComponentModel;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>What an id identifies.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum IdKind
{
    Span,
    Trace,
    Profile,
}
