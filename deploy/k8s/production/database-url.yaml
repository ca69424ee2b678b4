apiVersion: apps/v1
kind: Deployment
metadata:
  name: balance-ledger
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: MONGODB_URL
              valueFrom:
                secretKeyRef: { name: turnario, key: MONGODB_URL }
