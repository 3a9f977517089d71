// Usage: node send.mjs grpc|http|proto URL none|gzip
// Sends a log record, a span and a metric with the SDK's own exporters. It fails if the SDK reports any trouble.
import { diag, DiagLogLevel } from "@opentelemetry/api";
import { LoggerProvider, SimpleLogRecordProcessor } from "@opentelemetry/sdk-logs";
import { MeterProvider, PeriodicExportingMetricReader } from "@opentelemetry/sdk-metrics";
import { SimpleSpanProcessor, TracerProvider } from "@opentelemetry/sdk-trace";

const PATIENCE_MILLISECONDS = 200_000;

/** @param {...unknown} words */
function fail(...words) {
  console.error(...words);
  process.exitCode = 1;
}

const [protocol, url, compression] = process.argv.slice(2);
process.env.OTEL_EXPORTER_OTLP_ENDPOINT = url;
process.env.OTEL_EXPORTER_OTLP_COMPRESSION = compression;
process.env.OTEL_EXPORTER_OTLP_TIMEOUT = String(PATIENCE_MILLISECONDS);
diag.setLogger({ error: fail, warn: fail, info: fail, debug: fail, verbose: fail }, DiagLogLevel.WARN);

// The packages of the three protocols export the same names.
/** @type {typeof import("@opentelemetry/exporter-logs-otlp-http")} */
const { OTLPLogExporter } = await import(`@opentelemetry/exporter-logs-otlp-${protocol}`);
/** @type {typeof import("@opentelemetry/exporter-trace-otlp-http")} */
const { OTLPTraceExporter } = await import(`@opentelemetry/exporter-trace-otlp-${protocol}`);
/** @type {typeof import("@opentelemetry/exporter-metrics-otlp-http")} */
const { OTLPMetricExporter } = await import(`@opentelemetry/exporter-metrics-otlp-${protocol}`);

const logs = new LoggerProvider({ processors: [new SimpleLogRecordProcessor({ exporter: new OTLPLogExporter() })] });
const traces = new TracerProvider({
  spanProcessors: [new SimpleSpanProcessor({ exporter: new OTLPTraceExporter() })],
});
const reader = new PeriodicExportingMetricReader({
  exporter: new OTLPMetricExporter(),
  exportIntervalMillis: PATIENCE_MILLISECONDS,
  exportTimeoutMillis: PATIENCE_MILLISECONDS,
});
const metrics = new MeterProvider({ readers: [reader] });

const attributes = { user: "ann", token: "hunter2" };
logs.getLogger("shop").emit({ body: "paid", attributes });
traces.getTracer("shop").startSpan("pay", { attributes }).end();
metrics.getMeter("shop").createHistogram("payments").record(3, attributes);
await Promise.all([logs.shutdown(), traces.shutdown(), metrics.shutdown()]);
