apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
# solver-scaling.yaml names it too.
namespace: turnario

resources:
  - namespace.yaml
  - nats.yaml
  - intake.yaml
  - model-builder.yaml
  - solver.yaml
  - solver-scaling.yaml
  - balance-ledger.yaml
  - notifier.yaml
  - ingress.yaml
  - network-policies.yaml

patches:
  - path: every-service.yaml
    target: { kind: Deployment }

configMapGenerator:
  - name: nats
    files: [nats.conf]
  - name: settings
    literals:
      - NATS_URL=nats://nats:4222
      - NATS_USER=turnario
      - NATS_REPLICAS=3
      - HOST=0.0.0.0
      - HEALTH_PORT=8081
      - PORT=8080
