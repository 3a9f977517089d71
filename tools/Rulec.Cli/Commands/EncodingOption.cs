using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using Rulec.Files;

namespace Rulec.Cli.Commands;

internal sealed class EncodingOption : Option<Encoding?>
{
    public EncodingOption()
        : base("--encoding")
    {
        Description = "The code page of input without a byte-order mark, such as windows-1252. By default, UTF-8.";
        HelpName = "name";
        Arity = ArgumentArity.ExactlyOne;
        CustomParser = Parse;
    }

    private static Encoding? Parse(ArgumentResult result)
    {
        string name = result.Tokens[0].Value;
        Encoding? encoding = TextStreams.FindEncoding(name);
        if (encoding is null)
        {
            result.AddError($"--encoding cannot be '{name}'. It takes a name such as windows-1252, or its number.");
        }

        return encoding;
    }
}
