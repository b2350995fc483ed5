package io.orcaclip.training.labels;

/**
 * The sources of labels.
 *
 * <pre>{@code
 * try (var clipper = Clipper.builder().build()) {
 *     LabelList list = Labels.orcaHello().since(Instant.parse("2025-09-01T00:00:00Z")).read(clipper);
 *     clipper.clipAll(list.manifest());
 * }
 * }</pre>
 */
public final class Labels {
    private Labels() {}

    /** What listeners and detectors reported on Orcasound's site. */
    public static Reports reports() {
        return new Reports();
    }

    /** The stretches that Orcasound's moderators named and tagged. */
    public static Bouts bouts() {
        return new Bouts();
    }

    /** The minutes that OrcaHello's moderators reviewed. */
    public static OrcaHello orcaHello() {
        return new OrcaHello();
    }

    /** Raven's selection tables, made on clips. */
    public static EditorLabels raven() {
        return new EditorLabels(RavenTable::read);
    }

    /** Audacity's label files, made on clips. */
    public static EditorLabels audacity() {
        return new EditorLabels(AudacityTrack::read);
    }
}
