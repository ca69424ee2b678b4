# For a cluster of one node: it has its own MongoDB, one of each service, and needs neither KEDA nor a certificate.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: turnario

resources:
  - ../base
  - mongodb.yaml

images:
  - { name: turnario, newTag: development }

configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - PUBLIC_URL=http://turnario.localhost

patches:
  - path: database-url.yaml
  - target: { kind: Deployment }
    patch: |-
      - { op: add, path: /spec/replicas, value: 1 }
      - { op: replace, path: /spec/template/spec/containers/0/resources/requests/cpu, value: 50m }
  - target: { kind: StatefulSet, name: nats }
    patch: |-
      - { op: remove, path: /spec/template/spec/affinity }
      - { op: replace, path: /spec/template/spec/containers/0/resources/requests, value: { cpu: 50m, memory: 128Mi } }
  - patch: |-
      $patch: delete
      apiVersion: keda.sh/v1alpha1
      kind: ScaledObject
      metadata: { name: solver }
