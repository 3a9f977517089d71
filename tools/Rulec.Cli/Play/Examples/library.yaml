# What must hold for every checkout.
rules:
  - id: unchecked-payment
    name: Large charges are checked for fraud
    severity: high
    condition: when { payment.charge.amount > 1000 } always { fraud.check }

  - id: retry-storm
    name: The bank is not called again and again
    severity: medium
    condition: trace.count(bank.authorize) > 2
