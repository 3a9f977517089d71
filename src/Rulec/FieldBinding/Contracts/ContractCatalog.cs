using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Rulec.Model;
using Rulec.Runtime.Objects;

namespace Rulec.FieldBinding;

/// <summary>
/// Picks the contract of each type from what System.Text.Json says of it. Whatever a rule could not read in place with
/// the same answer gets a <see cref="SerializedContract"/>.
/// </summary>
internal sealed class ContractCatalog(JsonSerializerOptions options, bool knowsTimes)
{
    private readonly ConcurrentDictionary<Type, Contract> _known = [];

    public static JsonSerializerOptions WebDefaults { get; } = JsonBridge.CreateDefaults();

    public JsonSerializerOptions Options => options;

    public bool KnowsTimes => knowsTimes;

    /// <summary>The contract of a part of something dynamic, or null if a policy may have renamed its keys.</summary>
    public Contract? Anything => options.DictionaryKeyPolicy is null
        ? field ??= new DynamicContract(WebDefaults.GetTypeInfo(typeof(object)), this)
        : null;

    /// <summary>A generic interface with these arguments, if a type implements it.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2055", Justification = ObjectCalls.OnlyForTypedRules)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = ObjectCalls.OnlyForTypedRules)]
    public static Type? FindInterface(Type type, Type definition, params Type[] arguments) =>
        definition.MakeGenericType(arguments) is var wanted && wanted.IsAssignableFrom(type) ? wanted : null;

    // A contract that the caller made or changed by hand may have getters of its own.
    public Contract OfRoot(JsonTypeInfo info) =>
        options.TryGetTypeInfo(info.Type, out JsonTypeInfo? usual) && usual == info
            ? Of(info.Type).Present
            : new SerializedContract(info);

    public Contract Of(Type type) => _known.GetOrAdd(type, key => Create(options.GetTypeInfo(key)));

    public Contract Of(JsonPropertyInfo property, JsonTypeInfo owner)
    {
        Type type = property.PropertyType;
        Type present = Nullable.GetUnderlyingType(type) ?? type;
        JsonNumberHandling? numbers = HoldsNumbers(type) ? property.NumberHandling ?? owner.NumberHandling : null;
        bool changesNumbers = numbers is not null && AreText(numbers) != AreText(options.NumberHandling);
        if (IsAddress(present) || (property.CustomConverter is null && !changesNumbers))
        {
            return Of(type);
        }

        var own = new JsonSerializerOptions(options) { NumberHandling = numbers ?? options.NumberHandling };
        if (property.CustomConverter is { } converter)
        {
            own.Converters.Insert(0, converter);
        }

        JsonTypeInfo info = own.GetTypeInfo(type);
        if (!present.IsEnum || EnumContract.TryCreate(own.GetTypeInfo(present), info) is not { } member)
        {
            return new SerializedContract(info);
        }

        return present == type ? member : new NullableContract(info, member);
    }

    private static bool AreText(JsonNumberHandling? numbers) => (numbers & JsonNumberHandling.WriteAsString) > 0;

    private static bool IsAddress(Type type) => type == typeof(IPAddress) || type == typeof(IPNetwork);

    private static bool IsDynamic(Type type) =>
        type == typeof(object) || type == typeof(JsonElement) || type.IsAssignableTo(typeof(JsonNode));

    private static bool HasOwnConverter(JsonTypeInfo info) =>
        info.Converter.GetType().Assembly != typeof(JsonSerializer).Assembly;

    private static bool IsUnmodified(IJsonTypeInfoResolver resolver) =>
        resolver is JsonSerializerContext
        || (resolver is DefaultJsonTypeInfoResolver { Modifiers.Count: 0 }
            && resolver.GetType() == typeof(DefaultJsonTypeInfoResolver));

    private bool HoldsNumbers(Type type)
    {
        Type present = Nullable.GetUnderlyingType(type) ?? type;
        Type item = options.TryGetTypeInfo(present, out JsonTypeInfo? info) ? info.ElementType ?? present : present;
        return item == typeof(object) || ScalarContract.IsNumber(Nullable.GetUnderlyingType(item) ?? item);
    }

    private Contract Create(JsonTypeInfo info)
    {
        Type type = info.Type;
        Contract? inPlace = type switch
        {
            _ when IsAddress(type) => ScalarContract.TryCreate(info, knowsTimes),
            _ when type == typeof(Value) || type == typeof(ValueMap) => new DynamicContract(info, this),
            { IsEnum: true } => EnumContract.TryCreate(info, info),
            _ when HasOwnConverter(info) || options.ReferenceHandler is not null => null,
            _ when Nullable.GetUnderlyingType(type) is { } present => new NullableContract(info, Of(present)),
            _ when IsDynamic(type) => new DynamicContract(info, this),
            _ when AreText(info.NumberHandling ?? options.NumberHandling) && HoldsNumbers(type) => null,
            _ when info.PolymorphismOptions is not null || info.OnSerializing is not null => null,
            _ => info.Kind switch
            {
                JsonTypeInfoKind.Object => IsPlain(info) ? new ObjectContract(info, this) : null,
                JsonTypeInfoKind.Enumerable => CreateList(info),
                JsonTypeInfoKind.Dictionary => CreateDictionary(info),
                _ => ScalarContract.TryCreate(info, knowsTimes),
            },
        };
        return inPlace ?? new SerializedContract(info);
    }

    /// <summary>Whether an object's JSON is just what its getters give.</summary>
    private bool IsPlain(JsonTypeInfo info) =>
        options is { IgnoreReadOnlyProperties: false, IgnoreReadOnlyFields: false }
        && options.TypeInfoResolverChain.All(IsUnmodified)
        && ObjectContract.WrittenProperties(info)
            .All(property => property is { IsExtensionData: false, AttributeProvider: PropertyInfo or FieldInfo });

    private ListContract? CreateList(JsonTypeInfo info) =>
        FindInterface(info.Type, typeof(IEnumerable<>), info.ElementType!) is { } sequence
            ? new ListContract(info, sequence, this)
            : null;

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = ObjectCalls.OnlyForTypedRules)]
    private DictionaryContract? CreateDictionary(JsonTypeInfo info)
    {
        Type key = info.KeyType!;
        bool isWrittenAsItPrints = key == typeof(string) || key == typeof(Guid) || Of(key).Kind == ValueKind.Int;
        Type entry = typeof(KeyValuePair<,>).MakeGenericType(key, info.ElementType!);
        return isWrittenAsItPrints
            && options.DictionaryKeyPolicy is null
            && Of(key) is not SerializedContract
            && FindInterface(info.Type, typeof(IEnumerable<>), entry) is { } sequence
                ? new DictionaryContract(info, sequence, this)
                : null;
    }
}
