using Renamed;
using Renamed.Rules;
using Rulec;

bool isError = TelemetryRules.ServerError.Predicate(Context.FromJson("""{"status": 503}"""));
Console.WriteLine($"{isError} {Discount.Percent}");
