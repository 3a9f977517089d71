shop:
  source:
    http:
  processor:
    - drop_events:
        drop_when: '/status < 400'
    - add_entries:
        entries:
          - key: alert
            format: ${service} gave ${status}
    - delete_entries:
        with_keys: [method, path, duration_ms]
  route:
    - checkout: 'startsWith(/alert, "checkout")'
  sink:
    - stdout:
        routes: [checkout]
