using System.Diagnostics;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Trace;
using Service;

const string Card = "4111111111111111";

var spans = new Printer<Activity>(span => $"span {span.DisplayName}: {span.GetTagItem("card")}");
var logs = new Printer<LogRecord>(record => $"log {record.FormattedMessage}: {record.Attributes![0].Value}");
using var sdk = OpenTelemetrySdk.Create(builder => builder
    .WithTracing(tracing => tracing
        .AddSource("shop")
        .AddRulec(Rules.Telemetry)
        .AddProcessor(new SimpleActivityExportProcessor(spans)))
    .WithLogging(
        logging => logging
            .AddRulec(Rules.Telemetry)
            .AddProcessor(new SimpleLogRecordExportProcessor(logs)),
        options => options.IncludeFormattedMessage = true));

using var source = new ActivitySource("shop");
source.StartActivity("health")!.Dispose();
source.StartActivity("pay")!.SetTag("card", Card).Dispose();
sdk.GetLoggerFactory().CreateLogger("Shop").LogInformation("paid with {Card}", Card);

internal sealed class Printer<T>(Func<T, string> describe) : BaseExporter<T>
    where T : class
{
    public override ExportResult Export(in Batch<T> batch)
    {
        foreach (T item in batch)
        {
            Console.WriteLine(describe(item));
        }

        return ExportResult.Success;
    }
}
