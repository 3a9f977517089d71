namespace Rulec.Runtime.Formats;

/// <summary>A node of a YAML document. An alias is the very node that it refers to.</summary>
internal abstract record YamlPart
{
    private YamlPart()
    {
    }

    /// <param name="Text">The text, without quotes or escapes.</param>
    /// <param name="IsPlain">Whether its spelling decides its type. Any other scalar is a string.</param>
    public sealed record Scalar(string Text, bool IsPlain) : YamlPart;

    public sealed record Sequence(List<YamlPart> Items) : YamlPart;

    public sealed record Mapping(List<(Scalar Key, YamlPart Value)> Entries) : YamlPart;
}
