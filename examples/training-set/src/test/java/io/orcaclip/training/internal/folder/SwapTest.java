package io.orcaclip.training.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A kill can come between any two renames. A folder that is in the way of one stands in for it. */
class SwapTest {
    @TempDir
    Path set;

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "index.csv", "written.txt", "valid", "train"})
    void aSwapThatBrokeOffIsFinished(String blocked) throws IOException {
        Path work = set.resolve(SetFiles.WORK);
        Path next = work.resolve("next");
        for (String name : SetFiles.ALL) {
            write(SetFiles.path(set, name), "old");
            if (!name.equals("valid")) write(next.resolve(name), "new");
        }
        Path obstacle = work.resolve("replaced").resolve(blocked);
        write(obstacle.resolve("file"), "in the way");

        assertThatThrownBy(() -> Swap.replace(set, next)).isInstanceOf(IOException.class);
        assertThat(Files.exists(set.resolve("README.md")))
                .as("only a whole set has its card")
                .isEqualTo(blocked.equals("README.md"));
        assertThatThrownBy(() -> SetIndex.read(set)).hasMessageContaining("broken off");

        SetFiles.delete(obstacle);
        Swap.finish(set);
        assertThat(set.resolve("valid")).doesNotExist();
        for (String name : SetFiles.ALL) {
            if (!name.equals("valid")) assertThat(SetFiles.path(set, name)).hasContent("new");
        }
        assertThat(work.toFile().list()).containsExactlyInAnyOrder(SetFiles.JOURNAL, SetFiles.RECORD);
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
