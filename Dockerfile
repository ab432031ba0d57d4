# Untested: no container engine was at hand when this was written. See docs/team.md.
FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm run build && npm pack --ignore-scripts --pack-destination /tmp

FROM node:22-bookworm-slim
# Temporal's client reads the system's certificates for TLS.
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates && rm -rf /var/lib/apt/lists/*
COPY --from=build /tmp/portweave-*.tgz /tmp/
RUN npm install --global --ignore-scripts /tmp/portweave-*.tgz && rm /tmp/portweave-*.tgz && npm cache clean --force
USER node
# The image is for external services, so it never fetches a Temporal server.
ENV PORTWEAVE_TEMPORAL_SOURCES=none
EXPOSE 4000
ENTRYPOINT ["portweave"]
CMD ["serve", "--host", "0.0.0.0", "--port", "4000"]
