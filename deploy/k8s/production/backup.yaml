apiVersion: batch/v1
kind: CronJob
metadata:
  name: backup
spec:
  schedule: 30 2 * * *
  timeZone: Europe/Rome
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 2
      # One that hung would hold up every later one.
      activeDeadlineSeconds: 14400
      template:
        metadata:
          labels:
            app.kubernetes.io/name: backup
            turnario/bus: client
            turnario/database: client
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          enableServiceLinks: false
          securityContext:
            runAsNonRoot: true
            runAsUser: 1000
            runAsGroup: 1000
            fsGroup: 1000
            fsGroupChangePolicy: OnRootMismatch
            seccompProfile: { type: RuntimeDefault }
          containers:
            - name: backup
              image: turnario
              args: [backup, /backups, --keep, '14']
              envFrom:
                - configMapRef: { name: settings }
              env:
                - name: NATS_PASSWORD
                  valueFrom:
                    secretKeyRef: { name: turnario, key: NATS_PASSWORD }
                - name: MONGODB_URL
                  valueFrom:
                    secretKeyRef: { name: turnario, key: MONGODB_URL }
              resources:
                requests: { cpu: 250m, memory: 256Mi }
                limits: { cpu: '1', memory: 1Gi }
              securityContext:
                readOnlyRootFilesystem: true
                allowPrivilegeEscalation: false
                capabilities: { drop: [ALL] }
              volumeMounts:
                - { name: backups, mountPath: /backups }
          volumes:
            - name: backups
              persistentVolumeClaim: { claimName: backups }
---
# It holds health data: give it an encrypted storage class.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: backups
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: { storage: 50Gi }
