using System.ComponentModel;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>A comparison operator.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum TqlRelation
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}
