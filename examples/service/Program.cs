// dotnet run --project examples/service
// curl http://127.0.0.1:5080/pay/4111111111111111
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Trace;
using Rulec;
using Shop;

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
var options = new RulecOptions
{
    CompileOptions = new CompileOptions { Backend = builder.Configuration.GetValue<Backend>("Backend") },
    DropDescendants = true,
    OnSignal = signal => Console.WriteLine($"{signal.RuleName} holds for trace {signal.TraceId}"),
};

builder.Services.AddSingleton<Payments>();
builder.Services.AddOpenTelemetry()
    .WithTracing(tracing => tracing
        .AddAspNetCoreInstrumentation()
        .AddSource(Payments.SourceName)
        .AddRulec("rules/telemetry.yaml", options)
        .AddRulec("rules/unchecked-payment.betrace", options))
    .WithLogging(logging => logging
        .AddRulec("rules/telemetry.yaml", options)
        .AddRulec("rules/payments.mtail", options))
    .WithMetrics(metrics => metrics.AddMeter("Rulec"))
    .UseOtlpExporter();

WebApplication app = builder.Build();
app.MapGet("/healthz", Payments.Ping);
app.MapGet("/pay/{card}", (string card, Payments payments) => payments.Pay(card) ? "accepted" : "declined");
app.Run();
