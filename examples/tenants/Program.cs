using Rulec;

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
builder.Services.AddRuleSet<Order>("reviews", builder.Configuration.GetSection("Reviews"));
WebApplication app = builder.Build();

// Asking for the set compiles it, so a bad rule is logged at the start.
LiveRuleSet<Order> reviews = app.Services.GetRequiredKeyedService<LiveRuleSet<Order>>("reviews");

app.MapPost("/orders", (Order order) => reviews.Match(order));
app.MapGet("/rejected", () => reviews.Rejected.ToDictionary(rule => rule.Key, rule => rule.First().Message));
app.Run();

internal sealed record Order(string Tenant, decimal Total, Buyer? Buyer);

internal sealed record Buyer(string? Tier, string? Country);
