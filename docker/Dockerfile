# From the top of the repository:
#   docker build -f docker/Dockerfile -t conica .
#   docker run --rm --read-only --cap-drop ALL -p 127.0.0.1:8080:8080 conica

ARG BASE=debian:12-slim

FROM $BASE AS build
WORKDIR /src
COPY .packages.sh ./
RUN apt-get update \
 && apt-get install -y --no-install-recommends make \
 && ./.packages.sh install build
COPY . .
RUN make -s -j"$(nproc)" build/conica

# The program, and each library that ldd names (the loader too) at the path it is looked for.
RUN install -D -s build/conica /image/usr/bin/conica \
 && install -D -m 644 LICENSE /image/usr/share/doc/conica/LICENSE \
 && ldd build/conica | grep -o '/[^ ]*' | xargs cp -L --parents -t /image

FROM scratch
COPY --from=build /image /
USER 65532:65532
# The port is left unset, so that a platform's PORT takes effect.
ENV CONICA_HOST=0.0.0.0
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=3s --start-period=2s CMD ["/usr/bin/conica", "health"]
ENTRYPOINT ["/usr/bin/conica"]
CMD ["serve"]
