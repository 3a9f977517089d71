using System.Runtime.CompilerServices;
using System.Text;

namespace Rulec.Tooling.Drivers;

/// <summary>A field that a rule names, or the event itself, with the named fields inside it.</summary>
internal sealed class NamedField
{
    /// <summary>With more names, comparing each with every property costs more than decoding them all.</summary>
    public const int MaxChildren = 32;

    private readonly byte[] _utf8;

    private NamedField(string name) => (Name, _utf8) = (name, Encoding.UTF8.GetBytes(name));

    /// <summary>An event of which everything is needed.</summary>
    public static NamedField Everything { get; } = new("") { IsRead = true };

    public string Name { get; }

    public NamedField[] Children { get; private set; } = [];

    /// <summary>Whether the rule reads it, and so all that it holds.</summary>
    public bool IsRead { get; private set; }

    /// <summary>Whether the rule reads something inside it.</summary>
    public bool LeadsToRead { get; private set; }

    /// <summary>Whether the rule changes it, or something inside it whose name is known only at run time.</summary>
    public bool IsWritten { get; private set; }

    public static NamedField EventOf(IEnumerable<FieldPath> reads, IEnumerable<FieldPath> writes)
    {
        var root = new NamedField("");
        foreach (FieldPath path in reads.Where(IsOfEvent))
        {
            root.Add(path, isRead: true).IsRead = true;
        }

        foreach (FieldPath path in writes.Where(IsOfEvent))
        {
            root.Add(path, isRead: false).IsWritten = true;
        }

        return root;
    }

    /// <summary>The index of the child with a name, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(ReadOnlySpan<byte> name)
    {
        NamedField[] children = Children;
        for (int index = 0; index < children.Length; index++)
        {
            if (name.SequenceEqual(children[index]._utf8))
            {
                return index;
            }
        }

        return -1;
    }

    private static bool IsOfEvent(FieldPath path) => path.Root is FieldPath.EventRoot or FieldPath.ContextRoot;

    private NamedField Add(FieldPath path, bool isRead)
    {
        NamedField field = this;
        foreach (string name in path.Keys)
        {
            field.LeadsToRead |= isRead;
            NamedField? child = Array.Find(field.Children, known => known.Name == name);
            if (child is null && field.Children.Length == MaxChildren)
            {
                field.IsRead = true;
                break;
            }

            if (child is null)
            {
                field.Children = [.. field.Children, child = new NamedField(name)];
            }

            field = child;
        }

        return field;
    }
}
