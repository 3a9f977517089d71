using System.Runtime.CompilerServices;

namespace Rulec.Benchmarks.Floors;

/// <summary>
/// One pass over a request in protobuf that drops what gateway.yaml drops, cuts out <c>auth.token</c> and copies the
/// rest. It validates nothing, and leaves out the rules that match a pattern or set a field.
/// </summary>
internal sealed class HandWrittenGateway(bool isLogs, int maxLength)
{
    private const int ItemDepth = 2;
    private const int SeverityInfo = 9;
    private const int SeverityTag = 0x10;
    private const int FirstFieldTag = 0x0A;
    private const int SecondFieldTag = 0x12;

    private readonly int _attributeTag = isLogs ? 0x32 : 0x4A;
    private readonly byte[] _output = new byte[maxLength];
    private int _length;

    public ReadOnlySpan<byte> Filter(ReadOnlySpan<byte> request)
    {
        _length = 0;
        CopyGroup(request, depth: 0);
        return _output.AsSpan(0, _length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadVarint(ReadOnlySpan<byte> data, ref int position)
    {
        int value = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = data[position++];
            value |= (next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }
    }

    /// <summary>Passes a field's value, and gives its length or, if it is a varint, the number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pass(ReadOnlySpan<byte> data, int tag, ref int position)
    {
        int type = tag & 7;
        int number = type is 0 or 2 ? ReadVarint(data, ref position) : type == 1 ? sizeof(long) : sizeof(int);
        position += type == 0 ? 0 : number;
        return number;
    }

    private void CopyGroup(ReadOnlySpan<byte> group, int depth)
    {
        for (int position = 0; position < group.Length;)
        {
            int start = position;
            int tag = ReadVarint(group, ref position);
            int length = Pass(group, tag, ref position);
            if (tag != (depth == 0 ? FirstFieldTag : SecondFieldTag))
            {
                Append(group[start..position]);
            }
            else if (depth == ItemDepth)
            {
                CopyItem(group[start..position], position - length - start);
            }
            else
            {
                int header = position - length - start;
                Append(group.Slice(start, header));
                int content = _length;
                CopyGroup(group[(position - length)..position], depth + 1);
                MendLength(content, header);
            }
        }
    }

    private void CopyItem(ReadOnlySpan<byte> item, int header)
    {
        (int cutStart, int cutEnd) = (item.Length, item.Length);
        for (int position = header; position < item.Length;)
        {
            int start = position;
            int tag = ReadVarint(item, ref position);
            int number = Pass(item, tag, ref position);
            if (tag == _attributeTag)
            {
                ReadOnlySpan<byte> entry = item[(position - number)..position];
                ReadOnlySpan<byte> first = entry.Slice(2, entry[1]);
                ReadOnlySpan<byte> second = entry[(first.Length + 4)..];
                bool isKeyFirst = entry[0] == FirstFieldTag;
                ReadOnlySpan<byte> key = isKeyFirst ? first : second;
                if (key.SequenceEqual("http.route"u8) && (isKeyFirst ? second : first)[2..].SequenceEqual("/healthz"u8))
                {
                    return;
                }

                (cutStart, cutEnd) = key.SequenceEqual("auth.token"u8) ? (start, position) : (cutStart, cutEnd);
            }
            else if (tag == SeverityTag && isLogs && number < SeverityInfo)
            {
                return;
            }
        }

        int content = _length + header;
        Append(item[..cutStart]);
        if (cutStart < cutEnd)
        {
            Append(item[cutEnd..]);
            MendLength(content, header);
        }
    }

    // Nothing grows, so a length fits the bytes that it had, padded if need be.
    private void MendLength(int content, int header)
    {
        int length = _length - content;
        for (int index = content - header + 1; index < content; index++, length >>= 7)
        {
            _output[index] = (byte)((length & 0x7F) | (index < content - 1 ? 0x80 : 0));
        }
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(_output.AsSpan(_length));
        _length += bytes.Length;
    }
}
