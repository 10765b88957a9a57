# A worker with its own PostgreSQL and RabbitMQ. Every port is published on loopback only.
#
#   export GEOCODE_PASSWORD=...   # letters and digits: it becomes part of two URLs
#   docker compose --file deploy/compose.yaml up --detach
#   docker compose --file deploy/compose.yaml run --rm worker import /reference
#
# GEOCODE_REFERENCE is the folder that appears as /reference: the sample, unless you set it to an absolute path.
# To validate a table, mount a file that names it as /etc/geocode/appsettings.json.
x-geocode: &geocode
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    ConnectionStrings__Postgres: postgres://geocode:${GEOCODE_PASSWORD:?choose a password}@postgres/geocode
    ConnectionStrings__RabbitMq: amqp://geocode:${GEOCODE_PASSWORD:?choose a password}@rabbitmq
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  postgres:
    image: postgres:18.6
    environment:
      POSTGRES_USER: geocode
      POSTGRES_PASSWORD: ${GEOCODE_PASSWORD:?choose a password}
    ports: ["127.0.0.1:5432:5432"]
    volumes: ["postgres:/var/lib/postgresql"]
    shm_size: 256mb
    healthcheck:
      # Over TCP, because the server that the image runs while it sets itself up has only a socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, geocode]
      interval: 2s
      retries: 60
    restart: unless-stopped

  rabbitmq:
    image: rabbitmq:4.2.5
    # The broker files its queues under its host name.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: geocode
      RABBITMQ_DEFAULT_PASS: ${GEOCODE_PASSWORD:?choose a password}
    ports: ["127.0.0.1:5672:5672"]
    volumes: ["rabbitmq:/var/lib/rabbitmq"]
    restart: unless-stopped

  migrate:
    <<: *geocode
    command: [migrate]
    depends_on:
      postgres: { condition: service_healthy }

  worker:
    <<: *geocode
    command: [run]
    depends_on:
      migrate: { condition: service_completed_successfully }
      rabbitmq: { condition: service_started }
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["${GEOCODE_REFERENCE:-../db/sample}:/reference:ro"]
    healthcheck:
      # The image has no curl.
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /readyz HTTP/1.0\r\n\r\n' >&3 && grep -q '^HTTP/1.. 200' <&3
      interval: 10s
    stop_grace_period: 30s
    restart: unless-stopped

volumes:
  postgres:
  rabbitmq:
