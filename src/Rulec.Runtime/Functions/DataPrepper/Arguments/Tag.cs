using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>An argument of <c>hasTags</c>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Tag
{
    private Tag(string name) => Name = name;

    internal string Name { get; }

    public static Tag Prepare(string text, ErrorSink errors) =>
        text.Length > 0 ? new Tag(text) : errors.Fail<Tag>("a tag cannot be empty");
}
