# Untried: this file has not been built, for want of a Docker engine. Its steps are those that the tests run.
FROM debian:12 AS build
COPY . /source
WORKDIR /source
RUN ci/setup build && apt-get install -y --no-install-recommends dpkg-dev file \
    && cmake --preset release && cmake --build build --parallel "$(nproc)" && cd build && cpack

FROM debian:12-slim
COPY --from=build /source/build/cardrig_*.deb /tmp/
RUN apt-get update && apt-get install -y --no-install-recommends /tmp/cardrig_*.deb \
    && rm -rf /tmp/cardrig_*.deb /var/lib/apt/lists/*
CMD ["cardrig", "--help"]
