package io.orcaclip.noise.survey.dataset;

import io.orcaclip.clip.Table;
import io.orcaclip.clip.TableException;
import io.orcaclip.noise.internal.dataset.DeploymentFiles;
import io.orcaclip.noise.internal.dataset.DeploymentTable;
import io.orcaclip.noise.survey.Survey;
import io.orcaclip.noise.survey.SurveyReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/**
 * Surveys the deployments of a CSV into pypam's folder layout. The CSV is only read.
 *
 * <pre>{@code
 * var dataset = new Dataset(Path.of("summary.csv"), Path.of("out"));
 * List<Deployment> rows = dataset.update(() -> Survey.builder().features(Feature.RMS), fraction -> {});
 * DatasetPlots.write(rows, Path.of("out"));
 * }</pre>
 */
public final class Dataset {
    private static final List<String> FOLDERS = List.of(
            "deployments",
            "detections",
            "img/data_overview",
            "img/features_analysis",
            "img/temporal_features",
            "img/spatial_features");

    private final DeploymentTable summary;
    private final Path out;

    /**
     * Reads the CSV, and writes nothing yet.
     *
     * @throws IllegalArgumentException if it cannot be read, lacks a needed column, or has no rows
     */
    public Dataset(Path csv, Path out) {
        this.summary = new DeploymentTable(csv);
        this.out = out;
    }

    /**
     * Saves each row's survey as {@code deployments/<row from 0>_<name>.nc}. A row that fails does not stop the others.
     *
     * @param settings gives a new builder for each row, with what all have in common; the row's cells then change it
     */
    public List<Deployment> run(Supplier<Survey.Builder> settings, DoubleConsumer fractionDone) throws IOException {
        return survey(settings, true, fractionDone);
    }

    /** As {@link #run}, but keeps each survey that {@link Survey#update} keeps. */
    public List<Deployment> update(Supplier<Survey.Builder> settings, DoubleConsumer fractionDone) throws IOException {
        return survey(settings, false, fractionDone);
    }

    private List<Deployment> survey(Supplier<Survey.Builder> settings, boolean force, DoubleConsumer fractionDone)
            throws IOException {
        var unused = settings.get(); // Fails now, before anything is written, if a shared setting is wrong.
        for (String folder : FOLDERS) {
            Files.createDirectories(out.resolve(folder));
        }
        var files = new DeploymentFiles(out.resolve("deployments"), summary.identities());
        files.renumber();
        var results = new ArrayList<Deployment>();
        for (Table.Row row : summary.rows()) {
            int index = results.size();
            DoubleConsumer progress = fraction ->
                    fractionDone.accept((index + fraction) / summary.rows().size());
            try {
                Survey survey = summary.survey(row, settings.get());
                Path recordings = summary.folder(row);
                Path file = files.file(index, summary.name(row));
                SurveyReport report =
                        force ? survey.run(recordings, file, progress) : survey.update(recordings, file, progress);
                results.add(new Deployment.Done(row.line(), summary.name(row), report));
            } catch (IllegalArgumentException | NoSuchFileException e) {
                String cause = e.getMessage() + (e instanceof NoSuchFileException ? ": no such file or folder" : "");
                boolean located = e instanceof TableException
                        && cause.startsWith(Objects.requireNonNull(row.error("").getMessage()));
                String message = located ? cause : row.error(cause).getMessage();
                results.add(new Deployment.Failed(row.line(), Objects.requireNonNull(message)));
            }
            progress.accept(1);
        }
        return results;
    }
}
