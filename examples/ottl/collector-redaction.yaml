# Removes secrets and personal data from logs and spans.
#   rulec run collector-redaction.yaml collector-redaction.input.jsonl
receivers:
  otlp:
    protocols:
      http:

processors:
  batch:

  transform/redact:
    # A request that cannot be redacted is dropped, and not passed on.
    error_mode: propagate
    log_statements:
      - delete_matching_keys(log.attributes, "(?i)password|token")
      - replace_pattern(log.body, "\\b(?:\\d{4}[ -]?){3}(\\d{4})\\b", "**** $$1")
    trace_statements:
      - context: span
        conditions:
          - attributes["url.full"] != nil
        statements:
          - replace_pattern(attributes["url.full"], "(api_key)=[^&]*", "$${1}=${env:RULEC_EXAMPLE_MASK:-REDACTED}")
      - statements:
          - >
            replace_pattern(span.attributes["user.email"], "^[^@]+", "***")
            where span.attributes["user.email"] != nil

exporters:
  debug:

service:
  pipelines:
    logs:
      receivers: [otlp]
      processors: [transform/redact, batch]
      exporters: [debug]
    traces:
      receivers: [otlp]
      processors: [transform/redact, batch]
      exporters: [debug]
