package io.orcaclip.scan.internal.run;

import static io.orcaclip.scan.internal.ScanSetting.FOLDER;

import io.orcaclip.scan.internal.model.CheckedModel;
import io.orcaclip.scan.internal.store.ScanSettings;
import io.orcaclip.scan.internal.store.ScanStore;
import io.orcaclip.scan.internal.store.SettingsFile;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the results of two models, or of two kinds of audio, from being taken for one scan. */
public final class SameSettings {
    private static final Logger LOG = LoggerFactory.getLogger(SameSettings.class);

    private SameSettings() {}

    /** Throws {@link IllegalArgumentException} unless a run with these settings may add to the store. */
    public static void require(ScanStore store, ScanSettings asked, CheckedModel model) {
        List<String> differences = SettingsFile.differences(store.settings(), asked);
        if (!differences.isEmpty()) {
            boolean mayHaveMoved = differences.size() == 1 && differences.get(0).startsWith("archive ");
            throw new IllegalArgumentException(store.files() + " holds a scan with other settings: "
                    + String.join("; ", differences) + ". Use the same settings, or give " + FOLDER + " a new folder."
                    + (mayHaveMoved ? " If the same audio has only moved, correct " + SettingsFile.NAME + "." : ""));
        }
        if (!isSameModel(store, model)) {
            throw new IllegalArgumentException(store.files() + " holds the results of another model: this one has its"
                    + " name, but answers a test sound differently. Give " + FOLDER + " a new folder.");
        }
    }

    /** Goes by the model's answer to the test sound. */
    public static boolean isSameModel(ScanStore store, CheckedModel model) {
        if (store.settings().model().answersLike(model.identity())) {
            return true;
        }
        if (model.isRepeatable()) {
            return false;
        }
        LOG.warn("The model answers the same sound differently each time, as one in training mode does. So it cannot be"
                + " checked against the one that began this scan.");
        return true;
    }
}
