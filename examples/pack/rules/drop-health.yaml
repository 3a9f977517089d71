processors:
  filter:
    trace_conditions:
      - span.attributes["http.route"] == "/health"
