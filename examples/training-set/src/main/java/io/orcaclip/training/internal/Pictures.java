package io.orcaclip.training.internal;

import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.Clipper;
import io.orcaclip.training.internal.audio.Spectrogram;
import io.orcaclip.training.internal.folder.ExportFolder;
import io.orcaclip.training.internal.plan.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The spectrograms for the contact sheet. They are kept, so that a rerun needs no archive to draw it. */
record Pictures(ExportFolder folder, Clipper clipper) {
    Spectrogram blank(Sample sample) {
        return new Spectrogram(clipper.sampleRate(), clipper.channel().count(), sample.frames(clipper.sampleRate()));
    }

    void save(Sample sample, Spectrogram picture) throws IOException {
        Files.write(folder.picture(sample.key()), picture.pixels());
    }

    /** Returns the file of a kept sample's picture, which is drawn now if need be. */
    Path fileOf(Sample sample) throws IOException {
        Path file = folder.picture(sample.key());
        if (!Files.exists(file) || Files.size(file) != Spectrogram.WIDTH * Spectrogram.HEIGHT) {
            Spectrogram picture = blank(sample);
            try (var pcm = clipper.pcm(sample.request())) {
                pcm.forEach(block -> picture.add(block.samples()));
            } catch (ClipException e) {
                throw new IOException(
                        "The contact sheet needs the archive, so nothing was changed. Run the export again to resume. "
                                + e.getMessage(),
                        e);
            }
            save(sample, picture);
        }
        return file;
    }
}
