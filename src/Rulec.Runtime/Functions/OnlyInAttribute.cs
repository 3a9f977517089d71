namespace Rulec.Runtime.Functions;

/// <summary>Marks an OTTL function that only one context has.</summary>
/// <param name="context">That context.</param>
/// <param name="reads">The parts of the item that it reads, beside its arguments.</param>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class OnlyInAttribute(ItemLevel context, params string[] reads) : Attribute
{
    public ItemLevel Context { get; } = context;

    public string[] Reads { get; } = reads;

    /// <summary>The parts that it changes, if it is an editor. By default, those that it reads.</summary>
    public string[] Writes { get; set; } = reads;
}
