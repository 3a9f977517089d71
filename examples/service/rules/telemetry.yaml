# The processors of a Collector file. Edit them while the service runs.
processors:
  filter/health:
    trace_conditions:
      - span.attributes["http.route"] == "/healthz"

  transform/cards:
    # What cannot be redacted is dropped, and not exported.
    error_mode: propagate
    trace_statements:
      - replace_all_patterns(span.attributes, "value", "\\b\\d{12}(\\d{4})\\b", "****$$1")
    log_statements:
      - replace_pattern(log.body, "\\b\\d{12}(\\d{4})\\b", "****$$1")
