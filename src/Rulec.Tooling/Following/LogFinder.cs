using Rulec.Files;

namespace Rulec.Tooling.Following;

/// <summary>A file that a poll came across.</summary>
/// <param name="Path">Where it was.</param>
/// <param name="Status">What it was.</param>
/// <param name="IsMatched">Whether the patterns ask for it.</param>
/// <param name="Origin">The name of the log whose rotated name this is, if any.</param>
internal sealed record Sighting(string Path, FileStatus Status, bool IsMatched, string? Origin);

/// <summary>Finds the files that the patterns match, and those beside them that have their rotated names.</summary>
/// <param name="patterns">What to look for.</param>
/// <param name="onFailure">Told of a path or pattern that could not be looked at.</param>
internal sealed class LogFinder(LogPatterns patterns, Action<string, Exception> onFailure)
{
    private Dictionary<string, FolderListing> _listings = [];
    private Dictionary<string, FolderListing> _earlierListings = [];

    /// <summary>Gives the rotated files first, from the oldest, so that lines can be read in their order.</summary>
    /// <param name="logs">The names that have been followed so far, which no file may bear just now.</param>
    public List<Sighting> Find(IEnumerable<string> logs)
    {
        (_earlierListings, _listings) = (_listings, []);
        SortedSet<string> matched = patterns.Expand(folder => ListingOf(folder).Names, onFailure);
        matched.RemoveWhere(IsCompressed);

        Dictionary<string, string> origins = [];
        foreach (string log in matched.Union(logs).OrderBy(name => name.Length))
        {
            foreach (string path in RotatedPathsOf(log))
            {
                origins[path] = log;
            }
        }

        // A rotated file is looked at before its log, so the log is never seen as it was before that rotation.
        List<Sighting> rotated = Look(origins.Keys, matched, origins);
        return
        [
            .. rotated.OrderBy(sighting => sighting.Status.Modified),
            .. Look(matched.Where(path => !origins.ContainsKey(path)), matched, origins),
        ];
    }

    /// <summary>The files that have a log's rotated names at this moment.</summary>
    public List<Sighting> FindRotated(string log)
    {
        // A listing that counts as an earlier poll's is refreshed when it is next used.
        string folder = Path.GetDirectoryName(log)!;
        if (_listings.Remove(folder, out FolderListing? listing))
        {
            _earlierListings[folder] = listing;
        }

        return Look(RotatedPathsOf(log), matched: [], origins: []);
    }

    // Such a file holds lines that have been read already.
    private static bool IsCompressed(string path) =>
        Path.GetExtension(path.AsSpan()) is ".gz" or ".bz2" or ".xz" or ".zst" or ".lz4" or ".zip";

    private List<Sighting> Look(
        IEnumerable<string> paths, SortedSet<string> matched, Dictionary<string, string> origins)
    {
        List<Sighting> sightings = [];
        foreach (string path in paths)
        {
            try
            {
                FileStatus? found = Linux.StatusOf(path);
                if (found is { Kind: not FileKind.Folder } status)
                {
                    sightings.Add(new Sighting(path, status, matched.Contains(path), origins.GetValueOrDefault(path)));
                }
                else if (found is not null)
                {
                    patterns.RefuseFolder(path, onFailure);
                }
            }
            catch (Exception exception) when (FileErrors.IsUnreadable(exception))
            {
                if (matched.Contains(path))
                {
                    onFailure(path, exception);
                }
            }
        }

        return sightings;
    }

    private IEnumerable<string> RotatedPathsOf(string log)
    {
        try
        {
            return Path.GetDirectoryName(log) is [_, ..] folder
                ? ListingOf(folder).RotatedNamesOf(Path.GetFileName(log)).Select(name => Path.Join(folder, name))
                : [];
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            // A log can be followed in a folder that cannot be listed.
            return [];
        }
    }

    private FolderListing ListingOf(string folder)
    {
        if (!_listings.TryGetValue(folder, out FolderListing? listing))
        {
            listing = _earlierListings.GetValueOrDefault(folder) ?? new FolderListing(folder);
            listing.Refresh();
            _listings[folder] = listing;
        }

        return listing;
    }
}
