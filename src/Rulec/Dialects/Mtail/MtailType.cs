using Rulec.Runtime.Patterns;

namespace Rulec.Dialects.Mtail;

/// <summary>The types of mtail. An operator widens its operands in the order Int, Float, String.</summary>
internal enum MtailType
{
    /// <summary>That of a metric which nothing has used yet.</summary>
    Unknown,
    Int,
    Float,
    String,
    Bool,
    Pattern,

    /// <summary>That of a function which gives no value.</summary>
    None,
}

internal static class MtailTypes
{
    extension(MtailType type)
    {
        /// <summary>Whether a metric can hold it.</summary>
        public bool IsStorable => type is MtailType.Unknown or MtailType.Int or MtailType.Float or MtailType.String;

        /// <summary>The type in the model. A metric that nothing gives a type is an Int.</summary>
        public Type ModelType => type switch
        {
            MtailType.Float => typeof(double),
            MtailType.String => typeof(ReadOnlySpan<char>),
            MtailType.Bool => typeof(bool),
            MtailType.Pattern => typeof(Pattern),
            MtailType.None => typeof(void),
            _ => typeof(long),
        };

        /// <summary>The type as a message names it.</summary>
        public string WithArticle => type switch
        {
            MtailType.Int => "an Int",
            MtailType.Unknown => "a metric",
            MtailType.Pattern => "a pattern",
            MtailType.None => "a call that gives no value",
            _ => $"a {type}",
        };
    }

    /// <summary>The mtail type of one in the model, or null if there is none.</summary>
    public static MtailType? Of(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Int64 => MtailType.Int,
        TypeCode.Double => MtailType.Float,
        TypeCode.Boolean => MtailType.Bool,
        _ when type == typeof(string) || type == typeof(ReadOnlySpan<char>) => MtailType.String,
        _ when type == typeof(Pattern) => MtailType.Pattern,
        _ => type == typeof(void) ? MtailType.None : null,
    };

    public static MtailType Wider(MtailType left, MtailType right) => left > right ? left : right;
}
