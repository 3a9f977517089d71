using Rulec;

namespace Library;

public static class Checks
{
    public static string Describe(string json)
    {
        var context = Context.FromJson(json);
        return $"error: {Rules.ServerError.Predicate(context)}, known: {Rules.KnownUser.Predicate(context)}";
    }
}
