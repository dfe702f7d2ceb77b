# PostgreSQL, the service, and a worker that drives the emulator as it would a cabinet.
# There is no default password: put POSTGRES_PASSWORD and CROSSLINE_ADMIN_TOKEN in .env first.
# For a real rig, add docker-compose.rig.yml. See docs/operations.md.
name: crossline

x-crossline: &crossline
  build: . # each service gets a tag of its own, so that they can be built at once
  user: crossline
  init: true
  restart: unless-stopped
  stop_grace_period: 30s # time to make the rig safe
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-database: &database
  CROSSLINE_DATABASE_URL: postgresql://crossline@database:5432/crossline
  PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env}

services:
  database:
    image: postgres:17
    user: postgres
    restart: unless-stopped
    environment:
      POSTGRES_USER: crossline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: [database:/var/lib/postgresql/data]
    # For workers on other PCs:
    # ports: ["5432:5432"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, crossline]
      interval: 5s
      retries: 12

  service:
    <<: *crossline
    command: [crossline, serve, --host, 0.0.0.0, --port, "8000"]
    environment:
      <<: *database
      CROSSLINE_HOME: /data
      CROSSLINE_ADMIN_TOKEN: ${CROSSLINE_ADMIN_TOKEN:?set it in .env}
      # These are passed in if .env has them.
      CROSSLINE_LANG:
      CROSSLINE_SMTP_PASSWORD:
      CROSSLINE_CERTIFICATE_PASSPHRASE:
      FORWARDED_ALLOW_IPS:
    ports: ["${CROSSLINE_LISTEN:-127.0.0.1}:8000:8000"]
    volumes: [service:/data]
    depends_on:
      database: {condition: service_healthy}
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import httpx; httpx.get("http://127.0.0.1:8000/healthz", trust_env=False).raise_for_status()
      interval: 10s
      start_period: 60s

  emulator:
    <<: *crossline
    # It takes free ports and writes them into a rig file, so the last start's file must go.
    command:
      - sh
      - -c
      - rm -f /rig/cabinet.yaml && exec crossline emulate --host emulator --output /rig/cabinet.yaml
    volumes: [rig:/rig]
    healthcheck:
      test: [CMD, test, -s, /rig/cabinet.yaml]
      interval: 2s
      start_period: 60s

  worker:
    <<: *crossline
    command: [crossline, worker, --rig, /rig/cabinet.yaml, --rig, virtual]
    environment:
      <<: *database
      CROSSLINE_HOME: /data
    volumes: [worker:/data, "rig:/rig:ro"]
    depends_on:
      database: {condition: service_healthy}
      emulator: {condition: service_healthy}
    healthcheck:
      test: [CMD, crossline, worker, --rig, /rig/cabinet.yaml, --health]
      interval: 30s
      timeout: 20s
      start_period: 60s

volumes:
  database:
  service:
  worker:
  rig:
