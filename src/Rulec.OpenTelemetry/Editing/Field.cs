namespace Rulec.Services.Editing;

/// <summary>How a path that holds one value goes between the SDK's item and the telemetry model.</summary>
/// <param name="Root">The path, or the first part of several that go together.</param>
/// <param name="Load">Copies it to the model.</param>
/// <param name="Store">Copies it back and says whether it differed, or is null if the SDK cannot change it.</param>
internal sealed record Field<TItem>(
    string Root, Action<TItem, Workspace> Load, Func<TItem, Workspace, bool>? Store = null)
{
    /// <summary>A field that can be changed, given how to get and set it on each side.</summary>
    public static Field<TItem> Writable<T>(
        string root,
        Func<TItem, T> get,
        Action<TItem, T> set,
        Func<Workspace, T> getShown,
        Action<Workspace, T> show) =>
        new(root, (item, space) => show(space, get(item)), (item, space) =>
        {
            bool differs = !EqualityComparer<T>.Default.Equals(getShown(space), get(item));
            if (differs)
            {
                set(item, getShown(space));
            }

            return differs;
        });
}
