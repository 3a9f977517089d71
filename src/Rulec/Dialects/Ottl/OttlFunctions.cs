using Rulec.Binding;
using Rulec.Runtime.Functions.Ottl;

namespace Rulec.Dialects.Ottl;

/// <summary>The editors and converters that every OTTL rule may call.</summary>
internal static class OttlFunctions
{
    /// <summary>The classes whose functions only one context has, and the part of the item that they use.</summary>
    private static readonly Dictionary<Type, Home> Homes = new()
    {
        [typeof(SpanConverters)] = new Home(ItemLevel.Span, new FieldPath("span.parent_span_id")),
    };

    public static FunctionSet All { get; } = FunctionSet.Of(typeof(ValueEditors))
        .And(typeof(MapEditors))
        .And(typeof(ReplaceEditors))
        .And(typeof(ConvertingEditors))
        .And(typeof(CaseConverters))
        .And(typeof(CollectionConverters))
        .And(typeof(DurationConverters))
        .And(typeof(IdConverters))
        .And(typeof(IdentifierConverters))
        .And(typeof(JsonConverters))
        .And(typeof(KeyValueWriter))
        .And(typeof(PatternConverters))
        .And(typeof(ScalarConverters))
        .And(typeof(SeverityConverters))
        .And(typeof(StringConverters))
        .And(typeof(TimeConverters))
        .And(typeof(TimePartConverters))
        .And(typeof(TypeTests))
        .And(typeof(CsvConverter))
        .And(typeof(KeyValueConverter))
        .And(typeof(GrokConverter))
        .And(typeof(XmlParsingConverters))
        .And(typeof(XmlEditingConverters))
        .And(typeof(RequestConverters))
        .And(typeof(EncodingConverters))
        .And(typeof(HashConverters))
        .And(typeof(SpanConverters));

    /// <summary>Where a function belongs, or null if every context has it.</summary>
    public static Home? HomeOf(Function function) => Homes.GetValueOrDefault(function.Method.DeclaringType!);

    /// <param name="Context">The one context that has the function.</param>
    /// <param name="Path">What it reads and, if it is an editor, writes.</param>
    internal sealed record Home(ItemLevel Context, FieldPath Path);
}
