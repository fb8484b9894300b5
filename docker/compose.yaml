# Three replicas behind nginx, at http://127.0.0.1:8080:
#   docker compose -f docker/compose.yaml up --build

services:
  conica:
    image: conica
    build:
      context: ..
      dockerfile: docker/Dockerfile
    environment:
      CONICA_WORKERS: "2"
      CONICA_THREADS: "2"
      # 3 GiB: enough for the largest body, and under the container's limit, so that too much work
      # gets a 503 and not a kill.
      CONICA_MAX_MEMORY: "3221225472"
      # Time for nginx's open connections to be told to close.
      CONICA_DRAIN: "2"
    deploy:
      replicas: 3
      resources:
        limits:
          cpus: "2"
          memory: 3584M
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 30s
    restart: unless-stopped

  nginx:
    image: nginx:stable-alpine
    depends_on:
      conica:
        condition: service_healthy
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    read_only: true
    tmpfs: [/var/cache/nginx, /run]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped
