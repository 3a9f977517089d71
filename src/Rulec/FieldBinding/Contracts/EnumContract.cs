using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Objects;

namespace Rulec.FieldBinding;

/// <summary>An enum, as its number or as the names that its converter writes.</summary>
internal sealed class EnumContract : ScalarContract
{
    private readonly (long Number, string Name)[] _names;

    private EnumContract(JsonTypeInfo info, (long Number, string Name)[] names)
        : base(info, names is [] ? ValueKind.Int : null) => _names = names;

    private Prepared Texts => field ??= Prepared.Once(Call.To(
        typeof(EnumTexts),
        nameof(EnumTexts.Create),
        NewArray.Of<long>(_names.Select(member => Constant.Of(member.Number))),
        NewArray.Of<string>(_names.Select(member => Constant.Of(member.Name)))));

    /// <summary>
    /// Learns how an enum is written by writing each member. It gives null where a table cannot say, as for flags that
    /// are written as names.
    /// </summary>
    /// <param name="info">The contract of the enum.</param>
    /// <param name="writer">That which writes it: the same, or that of a property with a converter.</param>
    public static EnumContract? TryCreate(JsonTypeInfo info, JsonTypeInfo writer)
    {
        if (Enum.GetUnderlyingType(info.Type) == typeof(ulong))
        {
            return null;
        }

        (long Number, JsonElement Json)[] members =
        [
            .. from object bits in Enum.GetValuesAsUnderlyingType(info.Type)
               let json = JsonSerializer.SerializeToElement(Enum.ToObject(info.Type, bits), writer)
               select (Convert.ToInt64(bits, CultureInfo.InvariantCulture), json),
        ];
        if (members.All(member => member.Json.GetRawText() == member.Number.ToString(CultureInfo.InvariantCulture)))
        {
            return new EnumContract(info, names: []);
        }

        bool areNames = members.All(member => member.Json.ValueKind == JsonValueKind.String);
        return areNames && !info.Type.IsDefined(typeof(FlagsAttribute), inherit: false)
            ? new EnumContract(info, [.. members.Select(member => (member.Number, member.Json.GetString()!))])
            : null;
    }

    /// <summary>Why the enum never equals a string, or null if it may.</summary>
    public (string Why, string? Help)? FindMisfit(string name)
    {
        if (_names is [])
        {
            const string Help = "compare it with a number, or give the enum a JsonStringEnumConverter";
            return ("is a number in JSON and never a string", Help);
        }

        string[] names = [.. _names.Select(member => member.Name)];
        return names.Contains(name) ? null : ($"is never \"{name}\"", Spelling.Suggest(name, names));
    }

    public override Node Read(Node value, Func<Node, Node> use) => _names is []
        ? base.Read(value, use)
        : Hold(ToLong(value), number => Hold(
            Call.To(typeof(EnumTexts), nameof(EnumTexts.NameOf), Texts, number),
            name => new Conditional(new Not(ObjectCalls.IsNull(name)), Give(name, use), Give(number, use))));

    public override Node Write(Node value) =>
        base.Write(_names is [] ? value : Call.To(typeof(EnumTexts), nameof(EnumTexts.NumberOf), Texts, value));
}
