apiVersion: v1
kind: Namespace
metadata:
  name: turnario
  labels:
    pod-security.kubernetes.io/enforce: restricted
