using System.Diagnostics;

namespace Shop;

/// <summary>Careless on purpose: it puts card numbers in every place that telemetry has.</summary>
internal sealed partial class Payments(ILogger<Payments> logger)
{
    public const string SourceName = "shop";

    private static readonly ActivitySource Source = new(SourceName);

    public static string Ping()
    {
        using Activity? span = Source.StartActivity("payment.ping");
        return "ok";
    }

    public bool Pay(string card)
    {
        // The bug that rules/unchecked-payment.betrace finds: other cards go unchecked.
        if (card.StartsWith('4'))
        {
            Source.StartActivity("payment.fraud_check")?.Dispose();
        }

        using Activity? span = Source.StartActivity("payment.charge")?.SetTag("card", card);
        try
        {
            Charge(card);
            LogAccepted(card);
            return true;
        }
        catch (InvalidOperationException problem)
        {
            span?.AddException(problem).SetStatus(ActivityStatusCode.Error, problem.Message);
            LogDeclined(problem);
            return false;
        }
    }

    private static void Charge(string card)
    {
        if (card.EndsWith('4'))
        {
            throw new InvalidOperationException($"Card {card} has expired.");
        }
    }

    [LoggerMessage(LogLevel.Information, "Payment accepted from {Card}")]
    private partial void LogAccepted(string card);

    [LoggerMessage(LogLevel.Warning, "Payment declined")]
    private partial void LogDeclined(Exception problem);
}
