using OpenTelemetry.Logs;

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);

// Rules reach only what goes through OpenTelemetry, so remove the default console log.
builder.Logging.ClearProviders();
builder.Services.AddOpenTelemetry().WithLogging(
    logging => logging
        .AddRulec("rules/redact.ottl")
        .AddConsoleExporter(),
    options => options.IncludeFormattedMessage = true);

WebApplication app = builder.Build();
app.MapGet("/pay/{card}", (string card) => app.Logger.LogInformation("Paid with {Card}", card));
app.Run();
