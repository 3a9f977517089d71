namespace Rulec.Runtime.Otlp;

/// <summary>Describes fields of the types that the telemetry model has.</summary>
internal static class MessageFields
{
    extension<T>(Message<T> message)
        where T : class
    {
        public Message<T> WithScalar(MessageField field, Func<T, Value> get, Action<T, Value> set) =>
            message.With(new ScalarBinding<T>(field, get, set));

        public Message<T> WithInt(MessageField field, Func<T, long> get, Action<T, long> set) =>
            message.WithScalar(field, target => get(target), (target, value) => set(target, value.AsInt()));

        public Message<T> WithId(MessageField field, Func<T, byte[]> get, Action<T, byte[]> set) =>
            message.WithScalar(field, target => get(target), (target, value) => set(target, value.AsBytes()));

        public Message<T> WithText(int number, string name, Func<T, string> get, Action<T, string> set) =>
            message.WithScalar(
                new(number, name, FieldType.String),
                target => get(target),
                (target, value) => set(target, value.AsString()));

        public Message<T> WithDouble(int number, string name, Func<T, double> get, Action<T, double> set) =>
            message.WithScalar(
                new(number, name, FieldType.Double),
                target => get(target),
                (target, value) => set(target, value.AsDouble()));

        public Message<T> WithOptional(int number, string name, Func<T, double?> get, Action<T, double?> set) =>
            message.WithScalar(
                new(number, name, FieldType.Double) { IsOptional = true },
                target => get(target) is { } held ? held : Value.Null,
                (target, value) => set(target, value.IsNull ? null : value.AsDouble()));

        public Message<T> WithMap(int number, string name, Func<T, ValueMap> get) =>
            message.With(new MapBinding<T>(new(number, name, ValueMessages.KeyValue) { IsRepeated = true }, get));

        public Message<T> WithPart<TPart>(int number, string name, Message<TPart> part, Func<T, TPart> get)
            where TPart : class =>
            message.With(new PartBinding<T, TPart>(new(number, name, part) { IsStructure = true }, get));

        /// <summary>A list of messages. If rules can name what is in one, they can be made to walk the list.</summary>
        public Message<T> WithList<TItem>(int number, string name, Message<TItem> item, Func<T, List<TItem>> get)
            where TItem : class, IMessage, new() =>
            message.With(new ListBinding<T, TItem>(
                new(number, name, item) { IsRepeated = true, IsStructure = item.Path is not null }, get));
    }

    /// <summary>The attributes, and in the next field the count of those that were left out.</summary>
    public static Message<T> WithAttributes<T>(this Message<T> message, int number)
        where T : class, IAttributed => message
        .WithMap(number, "attributes", item => item.Attributes)
        .WithInt(
            new(number + 1, "droppedAttributesCount", FieldType.UInt32),
            item => item.DroppedAttributesCount,
            (item, value) => item.DroppedAttributesCount = value);
}
