namespace Rulec.Runtime.Otlp;

/// <summary>The objects that earlier requests were read into, for the next to use again.</summary>
internal sealed class ItemPool
{
    private readonly List<IMessage> _items = [];
    private long _reading;
    private int _taken;

    /// <summary>One that this <see cref="Tape.Reading"/> has not had yet, or null if there is none.</summary>
    public IMessage? Take(long reading)
    {
        if (reading != _reading)
        {
            (_reading, _taken) = (reading, 0);
        }

        return _taken < _items.Count ? _items[_taken++] : null;
    }

    /// <summary>Adds one that is in use.</summary>
    public void Add(IMessage item)
    {
        _items.Add(item);
        _taken++;
    }
}
