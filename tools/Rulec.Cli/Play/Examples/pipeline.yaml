# Keeps the failed and the slow requests, and routes each to a team.
shop:
  source:
    http:
  processor:
    - drop_events:
        drop_when: '/status == null or (/status < 400 and /duration_ms < 2000)'
    - add_entries:
        entries:
          - key: alert
            format: ${service/name} gave ${status}
    - delete_entries:
        with_keys: [client]
  route:
    - payments: '/service/name in {"checkout", "payments"}'
    - on-call: '/status >= 500'
  sink:
    - stdout:
        routes: [payments, on-call]
