using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>
/// A stable merge sort turned inside out: it asks its questions and the rule answers them, so the comparison is
/// compiled in line. It ends whatever the answers are.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlSorter
{
    private readonly bool _isDescending;
    private Value[] _source;
    private Value[] _target;
    private int _width = 1;

    // The two runs being merged are [_left, _middle) and [_right, _end).
    private int _left;
    private int _middle;
    private int _right;
    private int _end;

    private TqlSorter(Value[] items, bool isDescending)
    {
        _source = items;
        _target = new Value[items.Length];
        _isDescending = isDescending;
    }

    /// <summary>The question is whether this comes before <see cref="Second"/>.</summary>
    public Value First => _source[_isDescending ? _left : _right];

    public Value Second => _source[_isDescending ? _right : _left];

    public List<Value> Result => [.. _source];

    private int Written => _left + _right - _middle;

    public static TqlSorter Create(Value list, bool isDescending) => new([.. list.AsList()], isDescending);

    /// <summary>Sorts as far as it can, and says whether it needs an answer to go on.</summary>
    public bool HasQuestion()
    {
        while (_left == _middle || _right == _end)
        {
            Span<Value> rest = _left == _middle ? _source.AsSpan(_right.._end) : _source.AsSpan(_left.._middle);
            rest.CopyTo(_target.AsSpan(Written));
            if (_end == _source.Length)
            {
                (_source, _target) = (_target, _source);
                (_width, _end) = (2 * _width, 0);
                if (_width >= _source.Length)
                {
                    return false;
                }
            }

            _left = _end;
            _right = _middle = Math.Min(_left + _width, _source.Length);
            _end = Math.Min(_middle + _width, _source.Length);
        }

        return true;
    }

    public void Answer(bool comesBefore) => _target[Written] = _source[comesBefore ? _right++ : _left++];
}
