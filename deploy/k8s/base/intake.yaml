apiVersion: apps/v1
kind: Deployment
metadata:
  name: intake
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: intake }
  template:
    metadata:
      labels: { app.kubernetes.io/name: intake }
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: intake }
      containers:
        - name: service
          args: [service, intake]
          resources:
            requests: { cpu: 500m, memory: 384Mi }
            limits: { cpu: '2', memory: 1536Mi }
          env:
            - name: OPERATOR_TOKEN
              valueFrom:
                secretKeyRef: { name: turnario, key: OPERATOR_TOKEN }
          ports:
            - { name: http, containerPort: 8080 }
          # Requests keep coming until the ingress controller hears that the pod is going.
          lifecycle:
            preStop:
              exec: { command: [sleep, '5'] }
---
apiVersion: v1
kind: Service
metadata:
  name: intake
spec:
  selector: { app.kubernetes.io/name: intake }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: intake
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: intake }
