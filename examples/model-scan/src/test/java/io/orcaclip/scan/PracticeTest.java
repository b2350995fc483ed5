package io.orcaclip.scan;

import static io.orcaclip.scan.Fixtures.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's loop, which CI runs, tries the archive itself. */
class PracticeTest {
    @Test
    void aFolderWithOtherFilesIsRefusedAndLeftAsItWas(@TempDir Path folder) throws IOException {
        Path calls = Files.writeString(folder.resolve("calls.csv"), "my own");
        assertThat(run("practice", folder).err()).contains("is in use. Choose a new folder.");
        try (var files = Files.list(folder)) {
            assertThat(files).containsExactly(calls);
        }
        assertThat(calls).hasContent("my own");
    }
}
