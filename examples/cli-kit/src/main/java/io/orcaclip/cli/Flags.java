package io.orcaclip.cli;

import io.orcaclip.clip.Setting;
import java.util.Map;

/** The library's messages name the Java setting that would help. On the command line, they name its flag. */
public final class Flags {
    /** No key may be a part of another. */
    private static final Map<String, String> FOR_SETTING = Map.ofEntries(
            Map.entry(Setting.PLAYLIST_START.javaName(), "--playlist-start"),
            Map.entry(Setting.PLAYLIST.javaName(), "--playlist"),
            Map.entry(Setting.ARCHIVE.javaName(), "--archive"),
            Map.entry(Setting.HEADER.javaName(), "--header"),
            Map.entry(Setting.TIMEOUT.javaName(), "--timeout"),
            Map.entry(Setting.PLAYLIST_BYTES.javaName(), "--max-playlist-mb"),
            Map.entry(Setting.SEGMENT_BYTES.javaName(), "--max-segment-mb"),
            Map.entry(Setting.MAX_CLIP_DURATION.javaName(), "--max-clip-hours"),
            Map.entry(Setting.ON_GAP.javaName() + "(GapPolicy.SILENCE)", "--gaps silence"),
            Map.entry(Setting.FORCE.javaName(), "--force"),
            Map.entry(Setting.STORE.javaName(), "--out"),
            Map.entry(Setting.DECODER.javaName() + "(Decoder.EMBEDDED)", "--decoder embedded"),
            Map.entry(Setting.DECODER.javaName() + "(Decoder.PROCESS)", "--decoder process"),
            Map.entry(Setting.FFMPEG.javaName(), "--ffmpeg"),
            Map.entry("Clipper.Builder.clockOffset", "--clock-offset"),
            Map.entry("TrainingSet.window", "--window"),
            Map.entry("TrainingSet.hop", "--hop"),
            Map.entry("TrainingSet.split", "--split"),
            Map.entry("TrainingSet.seed", "--seed"),
            Map.entry("TrainingSet.negatives", "--negatives"),
            Map.entry("TrainingSet.margin", "--margin"),
            Map.entry("TrainingSet.reviewedOnly", "--reviewed-only"),
            Map.entry("TrainingSet.audio", "--audio"),
            Map.entry("TrainingSet.shardSize", "--shard-size"),
            Map.entry("TrainingSet.replace", "--replace"),
            Map.entry(
                    "a zone to Times.parse or Manifest.Reader.zone", "--tz, like --tz UTC or --tz America/Los_Angeles"),
            Map.entry("Manifest.Reader.column(FEED, NAME)", "--column feed=NAME"),
            Map.entry("Manifest.Reader.column(START, NAME)", "--column start=NAME"),
            Map.entry("Manifest.Reader.column(END, NAME)", "--column end=NAME"),
            Map.entry("Manifest.Reader.column(DURATION, NAME)", "--column duration=NAME"),
            Map.entry("Manifest.Reader.column(DATE, NAME)", "--column date=NAME"),
            Map.entry("Manifest.Reader.column(TEXT, NAME)", "--column text=NAME"),
            Map.entry("Manifest.Reader.column(TEXT, \"\")", "--column text="),
            Map.entry("Manifest.Reader.column(LABEL, NAME)", "--column label=NAME"),
            Map.entry("Manifest.Reader.feed", "--feed"),
            Map.entry("Manifest.Reader.before", "--before"),
            Map.entry("Manifest.Reader.after", "--after"),
            Map.entry("Manifest.Reader.caption", "--caption"),
            Map.entry("Manifest.Reader.duration", "--duration"),
            Map.entry("Manifest.Reader.dateOrder", "--date-order"),
            Map.entry("DMY or MDY also", "dmy or mdy also"),
            Map.entry("Manifest.Reader.maxRows", "--max-rows"));

    private Flags() {}

    /** The message with a flag in place of each setting. */
    public static String forSettings(String message) {
        String text = message;
        for (var entry : FOR_SETTING.entrySet()) text = text.replace(entry.getKey(), entry.getValue());
        return text;
    }
}
