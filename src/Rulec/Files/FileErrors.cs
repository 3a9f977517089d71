namespace Rulec.Files;

/// <summary>Tells the failures that a file can cause from bugs, and words them.</summary>
internal static class FileErrors
{
    public static bool IsUnreadable(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or InvalidDataException;

    public static string Describe(Exception exception) => exception switch
    {
        FileNotFoundException or DirectoryNotFoundException => "cannot be read: there is no such file",
        UnauthorizedAccessException => "cannot be read: permission denied",
        _ => $"cannot be read: {exception.Message}",
    };
}
