apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: solver
spec:
  scaleTargetRef: { name: solver }
  # Never none: a sick call should not wait for a pod to start.
  minReplicaCount: 2
  maxReplicaCount: 20
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # The pod that goes may be busy, and its plan then starts again elsewhere. So go down slowly.
        scaleDown:
          stabilizationWindowSeconds: 300
          policies:
            - { type: Pods, value: 1, periodSeconds: 60 }
  # A queue's lag is its jobs that are waiting or being solved, and the threshold is the lag for each pod.
  triggers:
    - type: nats-jetstream
      name: plans
      metadata:
        natsServerMonitoringEndpoint: nats.turnario.svc:8222
        account: TURNARIO
        stream: JOBS
        consumer: solver-plans
        lagThreshold: '2'
    - type: nats-jetstream
      name: repairs
      metadata:
        natsServerMonitoringEndpoint: nats.turnario.svc:8222
        account: TURNARIO
        stream: JOBS
        consumer: solver-repairs
        lagThreshold: '5'
