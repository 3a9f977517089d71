using System.Text.RegularExpressions;

namespace Rulec.Tests.Fuzzing;

/// <summary>
/// Makes inputs by changing a few tokens of a seed. Many still parse, so they reach the type checkers much sooner than
/// changed bytes do.
/// </summary>
internal sealed partial class TokenMutator(FuzzTarget target, int seed)
{
    private const int MaxChanges = 3;
    private const int MaxRun = 6;

    private readonly Random _random = new(seed);
    private readonly string[][] _seeds = [.. target.Seeds.Distinct().Select(Split)];
    private readonly string[] _words = [.. target.Words];
    private readonly string[] _operands = [.. target.Operands];

    private enum Change
    {
        Swap,
        Drop,
        Duplicate,
        Splice,
        InsertWord,
        ReplaceWithWord,
        DamageToken,
        ReplaceOperand,
        ReplaceArgument,
        DropArgument,
        AddArgument,
        NameArgument,
        WrapArgument,
    }

    [GeneratedRegex("""
        "(?:[^"\\\n]|\\.)*"|\d+\.\d+|\$?\w+|\s+|[=!<>+]=|=>|=~|\p{Cs}{2}|.
        """)]
    private static partial Regex Token { get; }

    public static string[] Split(string text) => [.. Token.Matches(text).Select(match => match.Value)];

    public string Next()
    {
        List<string> tokens = [.. Pick(_seeds)];
        for (int left = _random.Next(_random.Next(MaxChanges) + 1); left >= 0 && tokens.Count > 0; left--)
        {
            // Half of all changes keep the syntax and change a type.
            Change change = _random.Next(2) == 0
                ? Pick([Change.ReplaceOperand, Change.ReplaceArgument])
                : Pick(Enum.GetValues<Change>());
            Apply(change, tokens);
        }

        return string.Concat(tokens);
    }

    /// <summary>The number of tokens before the comma or bracket that ends an argument.</summary>
    private static int ArgumentLength(List<string> tokens, int start)
    {
        int depth = 0;
        return tokens.Skip(start).TakeWhile(token => token switch
        {
            "(" or "[" or "{" => ++depth > 0,
            ")" or "]" or "}" => --depth >= 0,
            _ => token != "," || depth > 0,
        }).Count();
    }

    private void Apply(Change change, List<string> tokens)
    {
        int at = _random.Next(tokens.Count);
        int argument = Find(tokens, token => token is "(" or "," or ":" or "[") + 1;
        int length = ArgumentLength(tokens, argument);
        switch (change)
        {
            case Change.Swap:
                int other = _random.Next(tokens.Count);
                (tokens[at], tokens[other]) = (tokens[other], tokens[at]);
                break;
            case Change.Drop:
                tokens.RemoveAt(at);
                break;
            case Change.Duplicate:
                tokens.InsertRange(at, RunOf(tokens, at));
                break;
            case Change.Splice:
                string[] donor = Pick(_seeds);
                tokens.InsertRange(at, _random.Next(2) == 0 ? RunOf(donor, _random.Next(donor.Length)) : donor);
                break;
            case Change.InsertWord:
                tokens.Insert(at, Pick(_words));
                break;
            case Change.ReplaceWithWord:
                tokens[at] = Pick(_words).TrimEnd('(');
                break;
            case Change.DamageToken:
                at = Find(tokens, token => token.StartsWith('"'));
                int cut = _random.Next(tokens[at].Length + 1);
                tokens[at] = tokens[at][..cut] + Pick(Pick(_seeds).DefaultIfEmpty("").ToArray()).Trim('"')
                    + tokens[at][_random.Next(cut, tokens[at].Length + 1)..];
                break;
            case Change.ReplaceOperand:
                tokens[Find(tokens, token => token is ['"' or '$' or (>= '0' and <= '9'), ..])] = Pick(_operands);
                break;
            case Change.ReplaceArgument:
                tokens.RemoveRange(argument, length);
                tokens.Insert(argument, Pick(_operands));
                break;
            case Change.DropArgument:
                tokens.RemoveRange(argument - 1, length + 1);
                break;
            case Change.AddArgument:
                tokens.Insert(argument + length, $", {Pick(["", WordEndingIn('=')])}{Pick(_operands)}");
                break;
            case Change.NameArgument:
                tokens.Insert(argument, WordEndingIn('='));
                break;
            case Change.WrapArgument:
                tokens.Insert(argument + length, ")");
                tokens.Insert(argument, WordEndingIn('('));
                break;
        }
    }

    /// <summary>The place of a token of some kind, or of any token if there is none.</summary>
    private int Find(List<string> tokens, Func<string, bool> isWanted)
    {
        int[] places = [.. Enumerable.Range(0, tokens.Count).Where(index => isWanted(tokens[index]))];
        return places.Length > 0 ? Pick(places) : _random.Next(tokens.Count);
    }

    private string WordEndingIn(char last) => Pick([.. _words.Where(word => word.EndsWith(last)), last.ToString()]);

    private string[] RunOf(IEnumerable<string> tokens, int start) =>
        [.. tokens.Skip(start).Take(_random.Next(MaxRun) + 1)];

    private T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];
}
