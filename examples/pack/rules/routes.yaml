route:
  - errors: '/status >= 500'
  - checkout: '/service == "checkout"'
