apiVersion: apps/v1
kind: Deployment
metadata:
  name: model-builder
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: model-builder }
  template:
    metadata:
      labels: { app.kubernetes.io/name: model-builder }
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: model-builder }
      containers:
        - name: service
          args: [service, model-builder]
          resources:
            requests: { cpu: 250m, memory: 384Mi }
            limits: { cpu: '2', memory: 1Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: model-builder
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: model-builder }
