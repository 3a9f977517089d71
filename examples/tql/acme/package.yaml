id: acme
name: Acme
