namespace Rulec.Runtime.Otlp;

/// <summary>A message that has attributes, and counts those that its sender left out.</summary>
internal interface IAttributed : IMessage
{
    ValueMap Attributes { get; }

    long DroppedAttributesCount { get; set; }
}
