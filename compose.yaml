# Untested: no container engine was at hand when this was written. See docs/team.md.
name: portweave

x-portweave: &portweave
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    PORTWEAVE_DATABASE_URL: postgresql://portweave:${POSTGRES_PASSWORD}@postgres:5432/portweave
    PORTWEAVE_TOKEN: ${PORTWEAVE_TOKEN:?Set PORTWEAVE_TOKEN to a long random text}
    PORTWEAVE_TEMPORAL_UI_URL: http://localhost:8233
    TEMPORAL_ADDRESS: temporal:7233
  depends_on:
    postgres: { condition: service_healthy }
    temporal: { condition: service_healthy }
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:4000/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 10s
    start_period: 30s

services:
  server:
    <<: *portweave
    ports: ['4000:4000']

  worker:
    <<: *portweave
    command: [worker, --host, 0.0.0.0, --port, '4000']

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: portweave
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD to random letters and digits}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, portweave]
      interval: 2s
      retries: 30

  # The development server, which has no login. It needs no volume: campaigns that it forgets are started again.
  temporal:
    image: temporalio/temporal:1.9.1
    restart: unless-stopped
    command:
      [
        server,
        start-dev,
        --ip,
        0.0.0.0,
        --db-filename,
        /tmp/state.db,
        --dynamic-config-value,
        matching.enableFairness=true,
      ]
    ports: ['127.0.0.1:8233:8233']
    healthcheck:
      test: [CMD, temporal, operator, cluster, health, --address, '127.0.0.1:7233']
      interval: 2s
      retries: 30

volumes:
  postgres:
