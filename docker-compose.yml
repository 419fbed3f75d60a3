# One machine's worth of pensionfeed. Secrets come from .env: see .env.example.
x-hub: &hub
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 40s
  environment:
    DATABASE_URL: postgres://pensionfeed:${POSTGRES_PASSWORD:?Set it in .env}@postgres/pensionfeed
    PENSIONFEED_KEYS: ${PENSIONFEED_KEYS:?Set it in .env}
    PENSIONFEED_CONSOLE_URL: http://127.0.0.1:7400
    TEMPORAL_ADDRESS: temporal:7233
    TEMPORAL_UI_URL: http://127.0.0.1:8233
    KAFKA_BROKERS: kafka:9094
    SANDBOX_PASSWORD: ${SANDBOX_PASSWORD:?Set it in .env}
  depends_on:
    postgres: { condition: service_healthy }
    temporal: { condition: service_healthy }
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:7400/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
    interval: 15s
    start_period: 30s

services:
  worker:
    <<: *hub
    command: [worker, --host, 0.0.0.0, --port, '7400']

  console:
    <<: *hub
    command: [console, --host, 0.0.0.0]
    ports: ['127.0.0.1:7400:7400']

  sandbox:
    <<: *hub
    command: [sandbox, --host, 0.0.0.0]
    ports: ['127.0.0.1:7021:7021', '127.0.0.1:7022:7022']
    volumes: [sandbox:/data]
    healthcheck:
      test: [CMD, node, -e, "require('net').connect(7022, '127.0.0.1').on('data', () => process.exit(0))"]
      interval: 15s

  postgres:
    image: postgres:17.5-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: pensionfeed
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, pensionfeed]
      interval: 5s
      retries: 20

  temporal:
    image: temporalio/auto-setup:1.27.2
    restart: unless-stopped
    environment:
      DB: postgres12
      DB_PORT: '5432'
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: pensionfeed
      POSTGRES_PWD: ${POSTGRES_PASSWORD:?Set it in .env}
      TEMPORAL_ADDRESS: temporal:7233
      DEFAULT_NAMESPACE_RETENTION: 720h
    depends_on:
      postgres: { condition: service_healthy }
    ports: ['127.0.0.1:7233:7233']
    healthcheck:
      test: [CMD, temporal, operator, namespace, describe, --namespace, default]
      interval: 5s
      retries: 40

  temporal-ui:
    image: temporalio/ui:2.34.0
    restart: unless-stopped
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    depends_on:
      temporal: { condition: service_healthy }
    ports: ['127.0.0.1:8233:8080']
    healthcheck:
      test: [CMD, wget, -q, --spider, 'http://127.0.0.1:8080']
      interval: 15s

  kafka:
    image: apache/kafka:4.0.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: '1'
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_LISTENERS: OUTSIDE://:9092,CONTROLLER://:9093,INSIDE://:9094
      KAFKA_ADVERTISED_LISTENERS: OUTSIDE://127.0.0.1:9092,INSIDE://kafka:9094
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT,INSIDE:PLAINTEXT
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: '1'
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: '1'
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: '1'
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    ports: ['127.0.0.1:9092:9092']
    volumes: [kafka:/var/lib/kafka/data]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, 'kafka:9094']
      interval: 30s
      timeout: 20s

volumes:
  postgres:
  kafka:
  sandbox:
