apiVersion: apps/v1
kind: Deployment
metadata:
  name: solver
spec:
  # No replicas: solver-scaling.yaml sets them.
  selector:
    matchLabels: { app.kubernetes.io/name: solver }
  template:
    metadata:
      labels: { app.kubernetes.io/name: solver }
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: solver }
      containers:
        - name: service
          args: [service, solver]
          resources:
            requests: { cpu: '1', memory: 768Mi }
            limits: { cpu: '2', memory: 3Gi }
          env:
            # Left alone it would count the node's cores, not the pod's.
            - { name: SOLVER_THREADS, value: '1' }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: solver
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: solver }
