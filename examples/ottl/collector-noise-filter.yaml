# Drops debug logs, healthy health checks and idle CPU time.
#   rulec run collector-noise-filter.yaml collector-noise-filter.input.jsonl
processors:
  filter/noise:
    log_conditions:
      - log.severity_number != SEVERITY_NUMBER_UNSPECIFIED and log.severity_number < SEVERITY_NUMBER_INFO
    trace_conditions:
      - IsMatch(span.attributes["http.route"], "^/(healthz|readyz)$") and span.status.code != STATUS_CODE_ERROR
    metric_conditions:
      - metric.name == "system.cpu.time" and datapoint.attributes["state"] == "idle"

  batch:
