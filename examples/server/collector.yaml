receivers:
  otlp:
    protocols:
      grpc: {endpoint: "localhost:4317"}
      http: {endpoint: "localhost:4318"}

processors:
  filter/noise:
    log_conditions:
      - log.attributes["http.route"] == "/healthz"
  attributes/secrets:
    actions:
      - {pattern: "(?i)password|token", action: delete}

exporters:
  otlp_http:
    endpoint: ${env:BACKEND:-http://localhost:14318}
    compression: none

service:
  pipelines:
    logs: {receivers: [otlp], processors: [filter/noise, attributes/secrets], exporters: [otlp_http]}
    traces: {receivers: [otlp], processors: [attributes/secrets], exporters: [otlp_http]}
    metrics: {receivers: [otlp], processors: [attributes/secrets], exporters: [otlp_http]}
