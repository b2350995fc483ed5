# The orcaclip command on a headless JRE. See docs/cloud.md.
# .ci/steps/40-container replays the last stage without Docker, so keep each of its instructions plain.

FROM node:22-bookworm-slim AS page
WORKDIR /src
COPY examples/clip-browser .
RUN ./build

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
COPY --from=page /src/dist examples/clip-browser/dist
RUN mvn -B -q -pl examples/clip-worker -am package -Dmaven.test.skip -Dmaven.javadoc.skip -Dmaven.source.skip

FROM debian:bookworm-slim
# The font and its libraries are for the charts of noise and score. On arm64, ffmpeg's libraries need libva and libdrm.
RUN mkdir -p /usr/share/man/man1 && apt-get update \
 && apt-get install -y --no-install-recommends openjdk-17-jre-headless fontconfig fonts-dejavu-core libharfbuzz0b libva2 libva-drm2 \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --create-home --uid 10001 orcaclip && install -d -o orcaclip /data
COPY --from=build /src/examples/clip-worker/target/orcaclip /opt/orcaclip
RUN /opt/orcaclip/bin/orcaclip --prepare && rm -rf /root/.javacpp
# Under `docker run --user`, Java takes "?" for the home and would unpack ffmpeg's libraries into the mounted folder.
ENV JAVA_OPTS=-Duser.home=/home/orcaclip
USER 10001
WORKDIR /data
ENTRYPOINT ["/opt/orcaclip/bin/orcaclip"]
