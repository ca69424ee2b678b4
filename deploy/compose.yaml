# The five services and one NATS server on one machine. See docs/deployment.md.
name: turnario

x-hardened: &hardened
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-service: &service
  <<: *hardened
  build: ..
  init: true
  tmpfs: [/tmp]
  stop_grace_period: 30s
  depends_on:
    nats: { condition: service_healthy }
  healthcheck:
    test:
      - CMD
      - node
      - --eval
      - "fetch('http://127.0.0.1:8081/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"
    interval: 30s
    start_period: 30s

x-bus: &bus
  NATS_URL: nats://nats:4222
  NATS_USER: turnario
  NATS_PASSWORD: ${NATS_PASSWORD:?see docs/deployment.md}

services:
  nats:
    <<: *hardened
    image: nats:2.14.0-alpine
    command: [nats-server, --config, /etc/nats/nats.conf, --http_port, '8222']
    environment:
      # NATS parses a variable as configuration: without quotes, a password such as 12e5 is a number.
      QUOTED_PASSWORD: '"${NATS_PASSWORD:?see docs/deployment.md}"'
    volumes: ['./nats.conf:/etc/nats/nats.conf:ro', 'nats:/data']
    healthcheck:
      test: [CMD, wget, -q, --spider, 'http://127.0.0.1:8222/healthz']
      interval: 5s
      start_period: 5m

  intake:
    <<: *service
    command: [service, intake]
    ports: ['127.0.0.1:8080:8080']
    environment:
      <<: *bus
      OPERATOR_TOKEN: ${OPERATOR_TOKEN:?see docs/deployment.md}
      PUBLIC_URL: ${PUBLIC_URL:-http://127.0.0.1:8080}
      TRUSTED_PROXIES: ${TRUSTED_PROXIES:-}

  model-builder:
    <<: *service
    command: [service, model-builder]
    environment: *bus

  solver:
    <<: *service
    command: [service, solver]
    environment:
      <<: *bus
      SOLVER_THREADS: ${SOLVER_THREADS:-}

  balance-ledger:
    <<: *service
    command: [service, balance-ledger]
    environment:
      <<: *bus
      MONGODB_URL: ${MONGODB_URL:-}

  notifier:
    <<: *service
    command: [service, notifier]
    environment:
      <<: *bus
      SMTP_URL: ${SMTP_URL:-}
      MAIL_FROM: ${MAIL_FROM:-}

volumes:
  nats:
