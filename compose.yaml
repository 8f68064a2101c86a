# The API, two workers and PostgreSQL:
#
#   POSTGRES_PASSWORD=$(openssl rand -hex 16) docker compose up --build
#
# Keep the password: the volume remembers it. The API's output shows the admin key once.

x-whotold: &whotold
  build: .
  restart: unless-stopped
  stop_grace_period: 20s
  environment:
    WHOTOLD_DATABASE_URL: postgres://whotold:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}@postgres/whotold
  depends_on:
    postgres:
      condition: service_healthy

services:
  api:
    <<: *whotold
    command: [serve, --threads, "0"]
    ports:
      - "127.0.0.1:8080:8080"

  worker:
    <<: *whotold
    command: [worker]
    deploy:
      replicas: 2

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: whotold
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, whotold]
      interval: 2s
      retries: 30

volumes:
  postgres:
