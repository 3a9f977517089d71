using Rulec;

var context = Context.FromJson("""{"email": "ann@example.com", "age": 30}""");
Library.Rules.Tag.Mutator(context);
Console.WriteLine($"{Library.Rules.IsStaff.Predicate(context)} {context.Log.Attributes}");

RuleSet groups = Library.Rules.Groups;
int[] matches = new int[groups.Names.Count];
Console.WriteLine($"{groups.Match(context, matches)} of {groups.Names.Count}: {groups.Names[matches[0]]}");
