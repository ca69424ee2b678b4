apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: mongodb
spec:
  replicas: 1
  serviceName: mongodb
  selector:
    matchLabels: { app.kubernetes.io/name: mongodb }
  template:
    metadata:
      labels: { app.kubernetes.io/name: mongodb }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: mongodb
          image: mongo:8.0
          args: [--wiredTigerCacheSizeGB, '0.25']
          env:
            - { name: MONGO_INITDB_ROOT_USERNAME, value: turnario }
            - name: MONGO_INITDB_ROOT_PASSWORD
              valueFrom:
                secretKeyRef: { name: turnario, key: MONGODB_PASSWORD }
          ports:
            - { name: mongodb, containerPort: 27017 }
          resources:
            requests: { cpu: 50m, memory: 256Mi }
            limits: { cpu: '1', memory: 1Gi }
          startupProbe:
            tcpSocket: { port: mongodb }
            periodSeconds: 5
            failureThreshold: 60
          livenessProbe:
            tcpSocket: { port: mongodb }
          readinessProbe:
            tcpSocket: { port: mongodb }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data/db }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: tmp
          emptyDir: {}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 2Gi }
---
apiVersion: v1
kind: Service
metadata:
  name: mongodb
spec:
  clusterIP: None
  selector: { app.kubernetes.io/name: mongodb }
  ports:
    - { name: mongodb, port: 27017, targetPort: mongodb }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: mongodb
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: mongodb }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { turnario/database: client }
      ports: [{ port: 27017 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: database-clients
spec:
  podSelector:
    matchLabels: { turnario/database: client }
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: mongodb }
      ports: [{ port: 27017 }]
