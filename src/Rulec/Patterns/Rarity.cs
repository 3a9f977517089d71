namespace Rulec.Patterns;

/// <summary>Guesses which characters of a literal are least often seen in logs. Only speed depends on it.</summary>
internal static class Rarity
{
    /// <summary>From the most common down. Whatever is missing counts as rarer than all of these.</summary>
    private const string Common = " e0t1a2o.isnr:345l6789cmp/d-uh=f[],g\"bxywvk";

    /// <summary>How unlikely a text is to hold a literal. Every character adds to that, and a rare one most.</summary>
    public static int Of(string literal)
    {
        int rarity = 0;
        foreach (char character in literal)
        {
            rarity += Common.Length + Rank(character);
        }

        return rarity;
    }

    /// <summary>The indexes of the two rarest characters, which are the same in a literal of one.</summary>
    public static (int Rare, int OtherRare) RarestTwo(string literal)
    {
        int rare = Rarest(literal, except: -1);
        return (rare, literal.Length == 1 ? rare : Rarest(literal, except: rare));
    }

    private static int Rarest(string literal, int except)
    {
        int rarest = except == 0 ? 1 : 0;
        for (int index = 0; index < literal.Length; index++)
        {
            // Neighbours tend to come together, as in "fr", so they say little about each other.
            bool isCandidate = except < 0 || Math.Abs(index - except) > 1;
            if (isCandidate && Rank(literal[index]) > Rank(literal[rarest]))
            {
                rarest = index;
            }
        }

        return rarest;
    }

    private static int Rank(char character) => Common.IndexOf(character) is >= 0 and int rank ? rank : Common.Length;
}
