# Drops the noise, and then takes secrets out of what is left.
processors:
  filter/noise:
    log_conditions:
      - log.severity_number < SEVERITY_NUMBER_INFO
      - IsMatch(log.body, "^GET /healthz")

  transform/redact:
    log_statements:
      - delete_matching_keys(log.attributes, "(?i)password|token")
      - replace_pattern(log.body, "(?:\\d{4} ){3}(\\d{4})", "**** $$1")
      - set(log.attributes["slow"], true) where log.attributes["duration_ms"] > 1000
