using System.Collections;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Objects;

/// <summary>
/// The copying of an object and all below it to a <see cref="Value"/>. It is bounded in depth and in size, so a cycle
/// or an endless sequence fails, and after a failure it enters nothing more.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ObjectWalk : IScratch<Context, ObjectWalk>
{
    /// <summary>The depth past which System.Text.Json writes nothing, unless it is told otherwise.</summary>
    internal const int UsualDepth = 64;

    private const int BytesPerPart = 64;

    private readonly Stack<object> _containers = [];
    private int _maxDepth;
    private long _room;

    private ObjectWalk()
    {
    }

    internal string? Failure { get; private set; }

    static ObjectWalk IScratch<Context, ObjectWalk>.Create(Context owner) => new();

    public static ObjectWalk Begin(int maxDepth, Context context) => Of(context).Restart(maxDepth, context.Limits);

    public static ObjectWalk Of(Context context) => context.Scratch<ObjectWalk>();

    public static bool HasNext(Queue<object?> items) => items.Count > 0;

    public static T Next<T>(Queue<object?> items) => (T)items.Dequeue()!;

    public static ValueMap NewMap() => [];

    public static List<Value> NewList() => [];

    public static void Add(List<Value> list, Value item) => list.Add(item);

    public static void Add(ValueMap map, string key, Value item) => map[key] = item;

    /// <summary>Says whether a container may be copied. If so, <see cref="Leave"/> follows.</summary>
    public bool Enter(object container)
    {
        if (_containers.Count >= _maxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            Fail("the object is nested too deeply, or holds itself");
        }

        if (!TakePart())
        {
            return false;
        }

        _containers.Push(container);
        return true;
    }

    public Value Leave(Value copy)
    {
        _containers.Pop();
        return copy;
    }

    /// <summary>The object that was entered last.</summary>
    public T Current<T>() => (T)_containers.Peek();

    /// <summary>The items of the collection that was entered last.</summary>
    public Queue<object?> Items() => new(Current<IEnumerable>().Cast<object?>().TakeWhile(_ => TakePart()));

    /// <summary>Copies what only its run-time type describes.</summary>
    public Value Read(object? item, bool knowsTimes, JsonSerializerOptions? options) =>
        new ObjectReader(this, options) { KnowsTimes = knowsTimes }.Read(item);

    /// <summary>Copies what only its converter describes.</summary>
    public Value Serialize(object? item, JsonTypeInfo contract) =>
        TakePart() ? JsonBridge.ToValue(item, contract, this) : Value.Null;

    public Value Finish(Value copy, ErrorSink errors) => Failure is null ? copy : errors.Fail(Failure);

    internal static ObjectWalk Alone() => new ObjectWalk().Restart(RuleLimits.UsualDepth, RuleLimits.Default);

    internal Value Fail(string message)
    {
        Failure ??= message;
        return Value.Null;
    }

    internal bool TakePart()
    {
        if ((_room -= BytesPerPart) < 0)
        {
            Fail("the object is too large");
        }

        return Failure is null;
    }

    private ObjectWalk Restart(int maxDepth, RuleLimits limits)
    {
        _containers.Clear();
        (_maxDepth, _room, Failure) = (Math.Min(maxDepth, limits.UsableDepth), limits.ValueBytes, null);
        return this;
    }
}
