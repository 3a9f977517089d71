using Rulec.Runtime.Functions.Ottl;

namespace Rulec.Dialects.Ottl;

/// <summary>The editors and converters that every OTTL rule may call.</summary>
internal static class OttlFunctions
{
    public static FunctionSet All { get; } = FunctionSet.Of(typeof(ValueEditors))
        .And(typeof(MapEditors))
        .And(typeof(ReplaceEditors))
        .And(typeof(ConvertingEditors))
        .And(typeof(CaseConverters))
        .And(typeof(CollectionConverters))
        .And(typeof(DurationConverters))
        .And(typeof(IdConverters))
        .And(typeof(ValidatingConverters))
        .And(typeof(JsonConverters))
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
        .And(typeof(MetricEditors))
        .And(typeof(DerivingEditors))
        .And(typeof(AggregatingEditors))
        .And(typeof(HistogramEditors))
        .And(typeof(DataPointConverters))
        .And(typeof(SpanNaming))
        .And(typeof(AccessLogConverters))
        .And(typeof(SecurityEventConverters))
        .And(typeof(SpanConverters));
}
