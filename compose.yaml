# cljbot on PostgreSQL. Put the platforms' tokens and POSTGRES_PASSWORD in .env, and run `docker compose up -d`.
services:
  bot:
    build: .
    env_file: .env
    environment:
      CLJBOT_DATABASE: postgres://cljbot@postgres/cljbot
      PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      HOST: 0.0.0.0
      PORT: "3000"
    volumes:
      - bot:/data
    ports:
      - 127.0.0.1:3000:3000
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: cljbot
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the first start runs a temporary server on the socket alone.
      test: pg_isready -h 127.0.0.1 -U cljbot
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  bot:
  postgres:
