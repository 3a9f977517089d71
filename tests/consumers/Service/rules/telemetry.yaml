filter:
  trace_conditions:
    - span.name == "health"
transform:
  trace_statements:
    - replace_all_patterns(span.attributes, "value", "\\d{12}(\\d{4})", "****$$1")
  log_statements:
    - replace_pattern(log.body, "\\d{12}(\\d{4})", "****$$1")
