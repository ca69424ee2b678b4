apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: database-clients
spec:
  podSelector:
    matchLabels: { turnario/database: client }
  policyTypes: [Egress]
  egress:
    # Add a `to` with the database's addresses, if they are fixed.
    - ports: [{ port: 27017 }]
