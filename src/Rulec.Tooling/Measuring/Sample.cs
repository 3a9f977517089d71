namespace Rulec.Tooling.Measuring;

/// <summary>The start of some input, kept so that a rule can run on it again and again.</summary>
internal abstract class Sample(string noun)
{
    public const int MaxItems = 4096;
    public const int MaxSize = 4 * 1024 * 1024;

    /// <summary>What an item is called.</summary>
    public string Noun { get; } = noun;

    /// <summary>Whether the rule's state would change its work on a second pass, as that of <c>head</c> does.</summary>
    public bool NeedsFreshState { get; init; }

    /// <summary>Gives what takes the first so many parts from their bytes through a rule, if the sample can.</summary>
    public Func<CompiledRule, int, Action<StageClock>>? BindStages { get; init; }

    public abstract int PartCount { get; }

    public int ItemCount { get; protected set; }

    /// <summary>About how many bytes of input it holds.</summary>
    public long Size { get; protected set; }

    public bool IsFull => ItemCount >= MaxItems || Size >= MaxSize;

    /// <summary>Runs a rule once on each part, and drops those that are left when time is up. Counts errors.</summary>
    public abstract long Survey(CompiledRule rule, Func<bool> isTimeUp);

    /// <summary>Parses the parts, and gives what runs a rule on them. Only that is timed.</summary>
    public abstract Action PreparePass(CompiledRule rule, Context context, int copies);
}

/// <summary>A sample of parts that each hold some items: an event holds one, and a request many.</summary>
/// <param name="noun">What an item is called.</param>
/// <param name="bind">Gives what puts a part on a context and runs a rule on it.</param>
internal sealed class Sample<T>(string noun, Func<CompiledRule, Context, Action<T>> bind) : Sample(noun)
{
    // The first parts are slow while the JIT is at work, so time may be up only after this many.
    private const int MinParts = 16;

    private readonly List<(int Items, long Size, Func<T> Parse)> _parts = [];

    public override int PartCount => _parts.Count;

    public void Add(int items, long size, Func<T> parse)
    {
        // A part without items is kept out, or there would be no end to them.
        if (items > 0 && !IsFull)
        {
            _parts.Add((items, size, parse));
            ItemCount += items;
            Size += size;
        }
    }

    public override long Survey(CompiledRule rule, Func<bool> isTimeUp)
    {
        var context = new Context();
        Action<T> run = bind(rule, context);
        long errors = 0;
        int done = 0;
        while (done < _parts.Count && (done < MinParts || !isTimeUp()))
        {
            run(_parts[done++].Parse());
            errors += context.ErrorCount;
            context.ClearErrors();
        }

        errors += End(rule, context);
        _parts.RemoveRange(done, _parts.Count - done);
        ItemCount = _parts.Sum(part => part.Items);
        Size = _parts.Sum(part => part.Size);
        return errors;
    }

    public override Action PreparePass(CompiledRule rule, Context context, int copies)
    {
        T[] parts = [.. Enumerable.Repeat(_parts, copies).SelectMany(all => all).Select(part => part.Parse())];
        Action<T> run = bind(rule, context);
        return () =>
        {
            foreach (T part in parts)
            {
                run(part);
                if (context.ErrorCount > 0)
                {
                    context.ClearErrors();
                }
            }

            if (rule.Description.HasStages)
            {
                End(rule, context);
            }
        };
    }

    /// <summary>Runs the rule on what it has held for the end of the input, and counts the errors.</summary>
    private static long End(CompiledRule rule, Context context)
    {
        long errors = 0;
        foreach (Context released in rule.End(context))
        {
            errors += released.ErrorCount;
            released.ClearErrors();
        }

        return errors + (rule.Refusal is null ? 0 : 1);
    }
}
