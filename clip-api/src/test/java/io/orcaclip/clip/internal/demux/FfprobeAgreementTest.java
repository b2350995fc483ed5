package io.orcaclip.clip.internal.demux;

import static io.orcaclip.clip.internal.demux.MadeSegments.bytesOf;
import static io.orcaclip.clip.internal.demux.MadeSegments.frame;
import static io.orcaclip.clip.internal.demux.MadeSegments.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every frame of streams that ffmpeg wrote has the bytes and the time that ffprobe gives it. */
class FfprobeAgreementTest {
    private static final String TS = "-f hls -hls_time 1 -hls_list_size 0 p.m3u8";
    private static final String FMP4 = "-hls_segment_type fmp4 " + TS;
    private static final String SEGMENTS = "-f segment -segment_time 1 -segment_list p.m3u8 -segment_format ";
    private static final String NOISE = "-f lavfi -i anoisesrc=d=3:a=0.2:seed=1 ";
    private static final String VIDEO = "-f lavfi -i color=d=3:s=32x32 -map 1 -map 0 -c:v mpeg4 -g 25 -bf 2 ";

    private record Packet(double seconds, int size, String hash) {}

    static Stream<String> streams() {
        List<String> streams = new ArrayList<>();
        for (String container : List.of(TS, FMP4)) {
            Stream.of(
                            "-c:a aac -ar 8000",
                            "-c:a aac -ar 22050 -ac 2",
                            "-c:a aac -ar 44100 -ac 6",
                            "-c:a aac -ar 96000",
                            "-c:a aac -af aformat=channel_layouts=quad",
                            "-c:a aac -af aformat=channel_layouts=2.1",
                            "-c:a aac -af aselect=not(between(t\\,1.3\\,1.6))",
                            "-c:a aac -output_ts_offset 5000",
                            "-c:a libmp3lame -ar 44100 -ac 2 -q:a 4",
                            "-c:a libmp3lame -ar 24000",
                            "-c:a ac3 -ar 44100 -ac 6",
                            "-c:a eac3 -ac 2",
                            VIDEO + "-c:a aac",
                            VIDEO + "-c:a ac3",
                            VIDEO + "-c:a aac -af asetpts=PTS+0.4/TB",
                            "-f lavfi -i sine=d=3 -map 1 -map 0 -c:a aac -b:a:0 24k -b:a:1 192k")
                    .forEach(encoding -> streams.add(encoding + " " + container));
        }
        streams.addAll(List.of(
                "-c:a mp2 -ar 32000 " + TS,
                "-c:a mp2 -ar 16000 -ac 2 " + TS,
                "-c:a libmp3lame -ar 8000 " + TS,
                "-c:a ac3 -hls_segment_options mpegts_flags=system_b " + TS,
                "-c:a eac3 -ac 6 -hls_segment_options mpegts_flags=system_b " + TS,
                "-c:a aac -hls_segment_options muxrate=400000 " + TS,
                "-c:a aac " + SEGMENTS + "mpegts s%d.ts",
                "-c:a aac -ar 44100 " + SEGMENTS + "adts s%d.aac",
                "-c:a libmp3lame " + SEGMENTS + "mp3 -segment_format_options write_xing=0:id3v2_version=0 s%d.mp3",
                "-c:a ac3 -ar 32000 " + SEGMENTS + "ac3 s%d.ac3",
                "-c:a eac3 " + SEGMENTS + "eac3 s%d.eac3"));
        return streams.stream();
    }

    @ParameterizedTest
    @MethodSource("streams")
    void framesAgree(String arguments, @TempDir Path folder) throws Exception {
        var tools = new FfmpegTools(folder);
        tools.run("ffmpeg", NOISE + arguments);
        List<byte[]> segments = tools.segments();
        Files.write(folder.resolve("whole"), join(tools.init(), join(segments.toArray(byte[][]::new))));
        List<Packet> expected = probe(tools);

        int seen = 0;
        long untimedNanos = 0;
        for (byte[] segment : segments) {
            SegmentAudio audio = Demuxer.read(tools.init(), segment).orElseThrow();
            assertThat(audio.damaged()).isFalse();
            assertThat(audio.start() == null).isEqualTo(!arguments.contains("hls") && !arguments.contains("mpegts"));
            for (SegmentAudio.Run run : audio.runs()) {
                long nanos =
                        audio.start() == null ? untimedNanos : audio.start().nanos() + run.offsetNanos();
                for (int n = 0; n < run.frames().count(); n++) {
                    Packet packet = expected.get(seen++);
                    assertThat((nanos + run.frames().format().nanos(n)) / 1e9)
                            .as("time of frame %d", seen)
                            .isCloseTo(packet.seconds(), within(1e-4));
                    assertSameBytes(run.frames().slice(n, n + 1), packet, tools.init().length > 0);
                }
                untimedNanos += run.frames().nanos();
            }
        }
        assertThat(segments).hasSizeGreaterThan(2);
        assertThat(seen).isEqualTo(expected.size());
    }

    /** ffprobe shows AAC in MP4 without a header, and a channel layout only where the stream has it. */
    private static void assertSameBytes(CodedFrames frame, Packet packet, boolean mp4) {
        byte[] bytes = bytesOf(frame);
        boolean layout = frame.format().needsAacLayout();
        int added = bytes.length - packet.size();
        int header = mp4 && frame.format().codec() == Codec.AAC ? 7 : 0;
        assertThat(added).isBetween(header, header + (layout ? 10 : 0));
        if (mp4 || added == 0) {
            var crc = new CRC32();
            crc.update(bytes, added, packet.size());
            assertThat("CRC32:%08x".formatted(crc.getValue())).isEqualTo(packet.hash());
        }
    }

    private static List<Packet> probe(FfmpegTools tools) throws Exception {
        String options = "-select_streams a:0 -show_data_hash CRC32 -show_entries packet=pts_time,size,data_hash";
        List<String> values = tools.run("ffprobe", options + " -of default=nw=1:nk=1 whole")
                .lines()
                .toList();
        List<Packet> packets = new ArrayList<>();
        for (int i = 0; i < values.size(); i += 3) {
            packets.add(new Packet(
                    Double.parseDouble(values.get(i)), Integer.parseInt(values.get(i + 1)), values.get(i + 2)));
        }
        return packets;
    }
}
