using System.Reflection.Emit;
using System.Runtime.InteropServices;
using Rulec.Model;
using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

// Literals, single characters, and tests for membership of a class.
internal sealed partial class MatcherWriter
{
    private const int MaxUnrolled = 4;
    private const int MaxComparedRanges = 2;
    private const int UnitsPerInt = sizeof(int) / sizeof(char);
    private const int UnitsPerLong = sizeof(long) / sizeof(char);

    private static readonly CodePointSet NonAscii = CodePointSet.Ascii.Complement();

    // if (length - position < literal.Length) goto fail;
    // if (four units at position != the literal's first four) goto fail; ...
    // position += literal.Length;
    private void WriteLiteral(string literal, Label fail)
    {
        RequireUnits(literal.Length, fail);
        int size = literal.Length >= UnitsPerLong ? UnitsPerLong : Math.Min(literal.Length, UnitsPerInt);
        for (int next = 0; next < literal.Length; next += size)
        {
            // The last piece overlaps the one before it rather than being smaller.
            int offset = Math.Min(next, literal.Length - size);
            ReadOnlySpan<byte> piece = MemoryMarshal.AsBytes(literal.AsSpan(offset, size));
            LoadUnitAddress(offset);
            if (size == UnitsPerLong)
            {
                _il.Call(MatcherCalls.ReadLong);
                _il.Load(BitConverter.ToInt64(piece));
            }
            else if (size == UnitsPerInt)
            {
                _il.Call(MatcherCalls.ReadInt);
                _il.Load(BitConverter.ToInt32(piece));
            }
            else
            {
                _il.Emit(OpCodes.Ldind_U2);
                _il.Load(literal[offset]);
            }

            _il.Branch(OpCodes.Bne_Un, fail);
        }

        Assign(_position, _position, plus: literal.Length);
    }

    /// <summary>Takes exactly <paramref name="count"/> members of a class.</summary>
    private void WriteExactly(CodePointSet set, int count, Label fail)
    {
        if (count == 0)
        {
            return;
        }

        if (count > MaxUnrolled || !set.IsSingleUnit())
        {
            WriteCountedScan(set, count, fail);
            return;
        }

        RequireUnits(count, fail);
        for (int offset = 0; offset < count; offset++)
        {
            ReadUnit(offset);
            RequireMember(set, fail);
        }

        Assign(_position, _position, plus: count);
    }

    /// <summary>Takes one member of a class: a UTF-16 unit, or else a code point.</summary>
    private void WriteStep(CodePointSet set, bool byUnit, Label fail)
    {
        RequireUnits(1, fail);
        ReadUnit(0);
        if (!byUnit)
        {
            // if (character >= '\uD800') character = Scans.CodePointAt(input, position);
            Label decoded = _il.DefineLabel();
            BranchIf(_character, OpCodes.Blt, CodePoints.FirstSurrogate, decoded);
            CallAt(_position, MatcherCalls.CodePointAt);
            _il.Store(_character);
            _il.Mark(decoded);
        }

        RequireMember(set, fail);

        // position += character > char.MaxValue ? 2 : 1;
        LoadOffset(_position, 1);
        if (!byUnit)
        {
            _il.Load(_character);
            _il.Load(char.MaxValue);
            _il.Emit(OpCodes.Cgt);
            _il.Emit(OpCodes.Add);
        }

        _il.Store(_position);
    }

    // if (character <= 127 ? "0011..."[character] == '0' : the class lacks character) goto fail;
    private void RequireMember(CodePointSet set, Label fail)
    {
        if (TryCompareRanges(set, fail))
        {
            return;
        }

        Label isMember = _il.DefineLabel();
        Label isAscii = _il.DefineLabel();
        CodePointSet beyondAscii = set.Intersect(NonAscii);
        if (beyondAscii.IsEmpty || NonAscii.IsSubsetOf(set))
        {
            BranchIf(_character, OpCodes.Bgt_Un, CodePoints.MaxAscii, beyondAscii.IsEmpty ? fail : isMember);
        }
        else
        {
            BranchIf(_character, OpCodes.Ble_Un, CodePoints.MaxAscii, isAscii);
            RequireMemberBeyondAscii(beyondAscii, fail);
            _il.Branch(isMember);
        }

        _il.Mark(isAscii);
        _il.Load(string.Create(CodePoints.MaxAscii + 1, set, FillTable));
        _il.Load(_character);
        _il.Call(MatcherCalls.StringIndexer);
        _il.Load('0');
        _il.Branch(OpCodes.Beq, fail);
        _il.Mark(isMember);

        static void FillTable(Span<char> table, CodePointSet members)
        {
            for (int character = 0; character < table.Length; character++)
            {
                table[character] = members.Contains(character) ? '1' : '0';
            }
        }
    }

    private void RequireMemberBeyondAscii(CodePointSet set, Label fail)
    {
        if (!TryCompareRanges(set, fail))
        {
            Node ranges = Constant.Of(CharacterClass.Describe(set));
            _constants.Load(_il, new Recipe(Call.To(typeof(CharacterClass), nameof(CharacterClass.Create), ranges)));
            _il.Load(_character);
            _il.Call(MatcherCalls.ClassContains);
            _il.Branch(OpCodes.Brfalse, fail);
        }
    }

    /// <summary>Writes the test as comparisons, if the class has few ranges or few gaps.</summary>
    private bool TryCompareRanges(CodePointSet set, Label fail)
    {
        CodePointSet gaps = set.Complement();
        if (gaps.RangeCount <= Math.Min(set.RangeCount, MaxComparedRanges))
        {
            for (int index = 0; index < gaps.RangeCount; index++)
            {
                BranchIfInRange(gaps.RangeAt(index), fail);
            }

            return true;
        }

        if (set.RangeCount > MaxComparedRanges)
        {
            return false;
        }

        Label isMember = _il.DefineLabel();
        for (int index = 0; index < set.RangeCount; index++)
        {
            BranchIfInRange(set.RangeAt(index), isMember);
        }

        _il.Branch(fail);
        _il.Mark(isMember);
        return true;
    }

    // if ((uint)(character - first) <= last - first) goto target;
    private void BranchIfInRange((int First, int Last) range, Label target)
    {
        LoadOffset(_character, -range.First);
        _il.Load(range.Last - range.First);
        _il.Branch(OpCodes.Ble_Un, target);
    }

    // if (length - position < count) goto fail;
    private void RequireUnits(int count, Label fail)
    {
        if (count == 1)
        {
            BranchIf(_position, OpCodes.Bge, _length, fail);
            return;
        }

        LoadRemaining();
        _il.Load(count);
        _il.Branch(OpCodes.Blt, fail);
    }

    // character = text[position + offset];
    private void ReadUnit(int offset)
    {
        LoadUnitAddress(offset);
        _il.Emit(OpCodes.Ldind_U2);
        _il.Store(_character);
    }

    private void LoadUnitAddress(int offset) => LoadElementAddress(_text, _position, sizeof(char), offset);
}
