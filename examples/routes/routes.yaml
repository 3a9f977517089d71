route:
  - checkout-errors: '/service == "checkout" and /status >= 500'
  - search-errors: '/service == "search" and /status >= 500'
  - writes: '/method in {"POST", "PUT", "DELETE"}'
  - admin: '/path =~ "^/admin/.*"'
  - slow: '/duration_ms > 1000'
