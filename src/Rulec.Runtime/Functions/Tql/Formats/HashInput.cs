using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>
/// The bytes that Tenzir hashes for a value: those of a string or a blob, and otherwise the value as it lies in
/// memory. In a list or a record, a value follows its type's number, and is followed by its length if that varies.
/// </summary>
internal sealed class HashInput(ErrorSink errors)
{
    private const int AddressLength = 16;

    private readonly ArrayBufferWriter<byte> _bytes = new();

    /// <summary>The bytes, or null for null and after failing.</summary>
    public static byte[]? Of(Value value, ErrorSink errors) => value.Kind switch
    {
        ValueKind.Null => null,
        ValueKind.String => Encoding.UTF8.GetBytes(value.AsString()),
        ValueKind.Bytes => value.AsBytes(),
        _ => new HashInput(errors).ToBytes(value),
    };

    private static byte NumberOf(ValueKind kind) => kind switch
    {
        ValueKind.Bool => 1,
        ValueKind.Int => 2,
        ValueKind.UInt => 3,
        ValueKind.Double => 4,
        ValueKind.Duration => 5,
        ValueKind.Time => 6,
        ValueKind.String => 7,
        ValueKind.IP => 9,
        ValueKind.Subnet => 10,
        ValueKind.List => 12,
        ValueKind.Map => 14,
        ValueKind.Bytes => 15,
        _ => 0,
    };

    private byte[]? ToBytes(Value value)
    {
        Add(value);
        return errors.HasFailed ? null : _bytes.WrittenSpan.ToArray();
    }

    private void Add(Value value)
    {
        switch (value.Reference)
        {
            case null:
                AddNumber(0);
                break;
            case string text:
                AddNumber(Encoding.UTF8.GetBytes(text, _bytes));
                break;
            case byte[] blob:
                _bytes.Write(blob);
                AddNumber(blob.LongLength);
                break;
            case IPValue address:
                BinaryPrimitives.WriteUInt128BigEndian(_bytes.GetSpan(AddressLength), address.Bits);
                _bytes.Advance(AddressLength);
                break;
            case SubnetValue subnet:
                Add(subnet.Network.ToValue());
                AddNumber((byte)subnet.Order.MappedLength);
                break;
            case List<Value> items:
                items.ForEach(AddMember);
                AddNumber((long)items.Count);
                break;
            case ValueMap fields:
                AddFields(fields);
                break;
            case SecretValue:
                errors.Fail("a secret cannot be hashed");
                break;
            case ScalarTag when value.IsBool:
                AddNumber((byte)value.Bits);
                break;
            default:
                AddNumber(value.Bits);
                break;
        }
    }

    private void AddMember(Value value)
    {
        AddNumber(NumberOf(value.Kind));
        Add(value);
    }

    private void AddFields(ValueMap fields)
    {
        foreach ((string name, Value value) in fields)
        {
            Add(name);
            AddMember(value);
        }

        AddNumber((long)fields.Count);
    }

    private void AddNumber<T>(T number)
        where T : IBinaryInteger<T> =>
        _bytes.Advance(number.WriteLittleEndian(_bytes.GetSpan(number.GetByteCount())));
}
