using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Runtime.Operations;
using Rulec.Yaml;

namespace Rulec.Dialects.DataPrepper;

/// <summary>A field that a processor names, and what can be done to it.</summary>
/// <param name="Key">Its <see cref="EventKey"/>.</param>
/// <param name="Keys">The way to it, or none if that is known only when the rule runs.</param>
/// <param name="Span">Where it is named.</param>
internal sealed record EventField(Node Key, string[] Keys, SourceSpan Span)
{
    public static readonly Node Event = Call.To(typeof(Fields), nameof(Fields.Event));

    public Node Exists => Access.Read(Path, Invoke(nameof(EventKey.IsIn), Event));

    /// <summary>The value of a field whose name is constant.</summary>
    public Node Value => EventReader.Read(Keys, Span).Node;

    private FieldPath Path => new(FieldPath.EventRoot, Keys);

    public static EventField Of(YamlScalar name) => Of(name.Text, name.Span);

    public static EventField Of(string name, SourceSpan span) =>
        new(Prepared.Once(Parse(Constant.Of(name))), EventKey.Parse(name).Steps, span);

    /// <summary>Finds a field by a name that is computed, and uses it.</summary>
    public static Node Using(Node name, SourceSpan span, Func<EventField, Node> use) =>
        Variable.Let("key", Parse(name), key => use(new EventField(key, [], span)));

    /// <summary>Marks a call that may read and write any field.</summary>
    public static Node Anywhere(Node call)
    {
        var whole = new FieldPath(FieldPath.EventRoot);
        return Access.Read(whole, Access.Write(whole, call));
    }

    public Node Put(Node value)
    {
        PathStep[] steps = Array.ConvertAll(Keys, key => new PathStep(key, Index: null, Span));
        return new FieldWrite(Path, steps, value, (fields, put) => Invoke(nameof(EventKey.Put), fields, put)).At(Span);
    }

    /// <summary>Sets the field, unless it exists and is not to be overwritten.</summary>
    public Node Put(Node value, bool overwrites) =>
        overwrites ? Put(value) : Conditional.If(new Not(Exists), Put(value));

    public Node Append(Node value) => Access.Write(Path, Invoke(nameof(EventKey.Append), Event, value)).At(Span);

    public Node Delete() => Access.Write(Path, Invoke(nameof(EventKey.Delete), Event)).At(Span);

    private static Call Parse(Node name) => Call.To(typeof(EventKey), nameof(EventKey.Parse), name);

    private Call Invoke(string method, params Node[] operands) => Call.To(typeof(EventKey), method, [Key, .. operands]);
}
