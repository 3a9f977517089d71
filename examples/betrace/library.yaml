rules:
  - id: unchecked-payment
    name: Large charges are checked for fraud
    severity: high
    condition: when { payment.charge.amount > 1000 } always { fraud.check }
    example_violation:
      trace:
        - span: payment.charge
          attributes: { amount: 5000 }
