namespace Rulec.Runtime.Functions.Tql;

/// <summary>Builds a record as TQL's parsers do: the values of a key that repeats become a list of one type.</summary>
internal sealed class RecordBuilder
{
    private readonly ValueMap _record = [];
    private Dictionary<string, List<Value>>? _repeated;

    /// <summary>A new list with one element type. Unlike numbers become doubles, and other unlike items text.</summary>
    public static List<Value> Harmonize(List<Value> items)
    {
        ValueKind kind = items.Find(static item => !item.IsNull).Kind;
        if (items.TrueForAll(item => item.IsNull || item.Kind == kind))
        {
            return TqlShapes.Unify(items);
        }

        if (!items.TrueForAll(static item => item.IsNull || item.IsNumber))
        {
            return items.ConvertAll(static item => item.IsNull ? item : TqlText.ToText(item));
        }

        bool areUnsigned = items.TrueForAll(static item => !item.IsDouble && !(item.IsInt && item.Bits < 0));
        return items.ConvertAll(item => item switch
        {
            { IsNull: true } => item,
            _ when areUnsigned => Value.FromUInt((ulong)item.Bits),
            _ => item.NearestDouble,
        });
    }

    public bool Has(string key) => _record.IndexOf(key) >= 0;

    public void Add(string key, Value value)
    {
        if (!_record.TryGetValue(key, out Value first))
        {
            _record.Append(key, value);
        }
        else if (!(_repeated ??= []).TryAdd(key, [first, value]))
        {
            _repeated[key].Add(value);
        }
    }

    /// <summary>Adds a value, in place of a null that has kept the key's place.</summary>
    public void Fill(string key, Value value)
    {
        if (_record[key].IsNull)
        {
            _record[key] = value;
        }
        else
        {
            Add(key, value);
        }
    }

    public ValueMap Finish()
    {
        foreach (string key in _repeated?.Keys ?? Enumerable.Empty<string>())
        {
            _record[key] = Harmonize(_repeated![key]);
        }

        return _record;
    }
}
