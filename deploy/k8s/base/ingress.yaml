apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: turnario
  # For controllers that read them. Others need the same: a body of MAX_CASE_BYTES, and no tokens in the log.
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 8m
    nginx.ingress.kubernetes.io/enable-access-log: 'false'
spec:
  rules:
    - host: turnario.localhost
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: intake
                port: { name: http }
