using Rulec;
using Rulec.Telemetry;
using Shop;

// Each file in rules/ is a property of Rules. No rule is parsed, and no code is emitted, when this runs.
Console.WriteLine($"server error: {Rules.ServerError.Predicate(Context.FromJson("""{"status": 503}"""))}");

int[] routes = new int[Rules.Routes.Names.Count];
int count = Rules.Routes.Match(Context.FromJson("""{"service": "checkout", "status": 200}"""), routes);
Console.WriteLine($"routes: {string.Join(", ", routes[..count].Select(index => Rules.Routes.Names[index]))}");

var log = new Context { Log = { Body = "paid with 4111111111111111" } };
Rules.RedactCard.Mutator(log);
Console.WriteLine($"redacted: {log.Log.Body}");

var health = new Context { Span = new SpanData { Attributes = { ["http.route"] = "/health" } } };
Rules.DropHealth.Mutator(health);
Console.WriteLine($"dropped: {health.IsDropped}");

var request = Context.FromJson("""{"path": "/cart", "duration_ms": 2500}""");
Rules.SlowRequest.Mutator(request);
Console.WriteLine($"summary: {request.Event["summary"]}");

var trace = new Context { Trace = { new SpanData { Name = "payment.charge", Attributes = { ["amount"] = 5000 } } } };
Console.WriteLine($"unchecked payment: {Rules.UncheckedPayment.Predicate(trace)}");

Rules.Requests.Mutator(Context.FromLine("""192.0.2.7 - - "GET /cart HTTP/1.1" 200"""));
Rules.Requests.Metrics.WritePrometheus(Console.Out);
