using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Rulec.Tests.Support;

namespace Rulec.Tests.Typed;

internal sealed class LiveRuleSetTests(Backend backend) : BackendFixture(backend)
{
    private static readonly Order Large = new() { Total = 500, Count = 1 };

    [Test]
    public void OneBadRuleIsReportedAndTheOthersRun()
    {
        using var service =
            new Service(Backend, ("a", "total > 100"), ("b", "totl > 100"), ("c:x", "/count == 1"), ("d", "count = 1"));

        Assert.That(service.Rules.Match(Large), Is.EqualTo(new[] { "a", "c:x" }));
        Assert.That(service.Rules.Rejected.Select(rule => rule.Key), Is.EqualTo(new[] { "b", "d" }));
        Assert.That(
            service.Log[0],
            Does.StartWith("Error: The rule 'b' of the set 'reviews' does not compile. It is left out."));
        Assert.That(service.Log[0], Does.Contain("did you mean 'total'?"));
    }

    [Test]
    public void ABadEditKeepsThatRulesOldTextAndLetsOtherEditsIn()
    {
        using var service = new Service(Backend, ("a", "total > 100"), ("b", "total > 1000"));
        Assert.That(service.Rules.Match(Large), Is.EqualTo(new[] { "a" }));

        service.Edit(("a", "total >"), ("b", "total > 200"));
        service.Edit(("c", "is_large(total)"));
        Assert.That(service.Rules.Match(Large), Is.EqualTo(new[] { "a", "b", "c" }));
        Assert.That(
            service.Log.Where(line => line.StartsWith("Error", StringComparison.Ordinal)),
            Has.Exactly(1).Contain("Its old text stays"));

        service.Edit(("a", null), ("c", "count == 2"));
        Assert.That(service.Rules.Match(Large), Is.EqualTo(new[] { "b" }));
        Assert.That(service.Rules.Rejected, Is.Empty);
    }

    [Test]
    public void WarningsAndAnEmptySectionAreLogged()
    {
        using var service = new Service(Backend);
        Assert.That(service.Rules.Match(Large), Is.Empty);

        service.Edit(("a", "total == \"1\""));

        Assert.That(service.Log[0], Is.EqualTo("Warning: The set 'reviews' has no rules: 'Reviews' has no keys."));
        Assert.That(service.Log[1], Does.Contain("'total' is a number and never a string"));
    }

    private sealed class Service : ILoggerProvider, ILogger
    {
        private readonly IConfigurationRoot _configuration = new ConfigurationBuilder().AddInMemoryCollection().Build();
        private readonly ServiceProvider _provider;

        public Service(Backend backend, params (string Name, string? Text)[] rules)
        {
            Edit(rules);
            FunctionSet functions = FunctionSet.Of("is_large", (decimal total) => total > 400);
            _provider = new ServiceCollection()
                .AddLogging(logging => logging.AddProvider(this))
                .AddRuleSet<Order>(
                    "reviews",
                    _configuration.GetSection("Reviews"),
                    _ => new CompileOptions { Backend = backend, Functions = functions })
                .BuildServiceProvider();
            Rules = _provider.GetRequiredService<LiveRuleSet<Order>>();
        }

        public LiveRuleSet<Order> Rules { get; }

        public List<string> Log { get; } = [];

        public void Edit(params (string Name, string? Text)[] rules)
        {
            Array.ForEach(rules, rule => _configuration[$"Reviews:{rule.Name}"] = rule.Text);
            _configuration.Reload();
        }

        public void Dispose() => _provider.Dispose();

        ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

        IDisposable? ILogger.BeginScope<TState>(TState state) => null;

        bool ILogger.IsEnabled(LogLevel logLevel) => true;

        void ILogger.Log<TState>(
            LogLevel level, EventId id, TState state, Exception? exception, Func<TState, Exception?, string> format) =>
            Log.Add($"{level}: {format(state, exception)}");
    }
}
