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
            - name: MONGODB_PASSWORD
              valueFrom:
                secretKeyRef: { name: turnario, key: MONGODB_PASSWORD }
            - name: MONGODB_URL
              value: mongodb://turnario:$(MONGODB_PASSWORD)@mongodb:27017/turnario?authSource=admin
