using Rulec;

var context = Context.FromJson("""{"email": "ann@example.com", "age": 30}""");
Library.Rules.Tag.Mutator(context);
Console.WriteLine($"{Library.Rules.IsStaff.Predicate(context)} {context.Log.Attributes}");
