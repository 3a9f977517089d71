using System.CommandLine;
using System.CommandLine.Parsing;
using Rulec.Dialects.Tql;

namespace Rulec.Cli.Commands;

/// <summary><c>--package DIR</c>, which may be repeated.</summary>
internal sealed class PackageOption : Option<string[]>
{
    public PackageOption()
        : base("--package")
    {
        Description = "A package of TQL operators, or a folder of packages. It may be repeated.";
        HelpName = "dir";
        Arity = ArgumentArity.OneOrMore;
        CustomParser = Parse;
    }

    public TqlPackages Read(ParseResult parsed, PackageFolders folders) =>
        (parsed.GetValue(this) ?? []).Aggregate(TqlPackages.Empty, folders.Add);

    private static string[] Parse(ArgumentResult result)
    {
        try
        {
            return PackageFolders.Find(result.Tokens.Select(token => token.Value));
        }
        catch (ArgumentException exception)
        {
            result.AddError($"--package: {exception.Message}.");
            return [];
        }
    }
}
