using System.CommandLine;
using System.CommandLine.Parsing;

namespace Rulec.Cli.Commands;

/// <summary>Arguments that name files. A mistyped option is bad usage, and is not taken for one.</summary>
internal static class PathArguments
{
    public static Argument<string> One(string name, string description) =>
        new(name) { Description = description, Validators = { Validate } };

    public static Argument<string[]> Many(string name, string description, ArgumentArity arity) => new(name)
    {
        Description = description,
        Arity = arity,
        Validators = { Validate },

        // The library's own conversion makes no array where the arity allows one path at most.
        CustomParser = result => [.. result.Tokens.Select(token => token.Value)],
    };

    private static void Validate(ArgumentResult result)
    {
        foreach (string path in result.Tokens.Select(token => token.Value))
        {
            if (path.Length == 0)
            {
                result.AddError("A file name is empty.");
            }
            else if (path is ['-', _, ..] && !Path.Exists(path))
            {
                result.AddError($"Unknown option '{path}'.");
            }
        }
    }
}
