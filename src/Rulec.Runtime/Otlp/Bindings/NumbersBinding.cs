using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Otlp;

/// <summary>A repeated field of numbers, which the model holds as <c>long</c> or as <c>double</c>.</summary>
internal sealed class NumbersBinding<T, TNumber>(MessageField field, Func<T, List<TNumber>> get) : Binding<T>(field)
    where TNumber : struct
{
    public override void Read(T target, Tape tape, int token, Selection selection)
    {
        List<TNumber> numbers = get(target);
        foreach (int child in tape.ChildrenOf(token))
        {
            numbers.Add(Unsafe.BitCast<long, TNumber>(tape[child].Bits));
        }
    }

    public override void Clear(T target, Selection selection) => get(target).Clear();

    public override bool IsUnchanged(T target, Tape tape, int token, Selection selection)
    {
        List<TNumber> numbers = get(target);
        int count = 0;
        foreach (int child in tape.ChildrenOf(token))
        {
            if (count == numbers.Count || BitsOf(numbers[count++]) != tape[child].Bits)
            {
                return false;
            }
        }

        return count == numbers.Count;
    }

    public override void Write(T target, OtlpWriter writer, int token, Selection selection)
    {
        if (get(target) is [_, ..] numbers)
        {
            Splice list = writer.BeginList(Field, Tape.None);
            foreach (TNumber number in numbers)
            {
                writer.Write(Field, Field.FromBits(BitsOf(number)));
            }

            list.End();
        }
    }

    public override void Copy(T original, T target) => get(target).AddRange(get(original));

    private static long BitsOf(TNumber number) => Unsafe.BitCast<TNumber, long>(number);
}
