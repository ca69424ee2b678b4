apiVersion: apps/v1
kind: Deployment
metadata:
  name: balance-ledger
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: balance-ledger }
  template:
    metadata:
      labels: { app.kubernetes.io/name: balance-ledger, turnario/database: client }
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: balance-ledger }
      containers:
        - name: service
          args: [service, balance-ledger]
          resources:
            requests: { cpu: 250m, memory: 384Mi }
            limits: { cpu: '2', memory: 1Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: balance-ledger
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: balance-ledger }
