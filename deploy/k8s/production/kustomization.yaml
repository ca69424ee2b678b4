# The image, the host, the sender and the proxies' range are made up: put your own.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: turnario

resources:
  - ../base
  - database-policy.yaml
  - backup.yaml

images:
  - { name: turnario, newName: registry.example/turnario, newTag: 0.1.0 }

configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - PUBLIC_URL=https://turnario.example
      - MAIL_FROM=Turnario <turni@turnario.example>
      # Where the ingress controller's pods are.
      - TRUSTED_PROXIES=10.244.0.0/16

patches:
  - path: database-url.yaml
  - target: { kind: Ingress }
    patch: |-
      - { op: replace, path: /spec/rules/0/host, value: turnario.example }
      - { op: add, path: /spec/tls, value: [{ hosts: [turnario.example], secretName: turnario-tls }] }
