ARG BUILD_IMAGE=rust:1.95-slim-bookworm
ARG RUN_IMAGE=debian:bookworm-slim

FROM ${BUILD_IMAGE} AS build
WORKDIR /src
COPY . .
RUN cargo build --release --locked --bin whotold && mkdir /data

FROM ${RUN_IMAGE}
COPY --from=build /src/target/release/whotold /usr/local/bin/whotold
COPY --from=build --chown=10001:10001 /data /data
USER 10001:10001
WORKDIR /data
VOLUME /data
# Beyond loopback the server needs API keys, and prints an admin key at its first start.
ENV WHOTOLD_LISTEN=0.0.0.0:8080 WHOTOLD_DATA_DIR=/data WHOTOLD_LOG_FORMAT=json
EXPOSE 8080
ENTRYPOINT ["whotold"]
CMD ["serve"]
