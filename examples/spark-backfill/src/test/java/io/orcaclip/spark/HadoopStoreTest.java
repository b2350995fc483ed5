package io.orcaclip.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HadoopStoreTest {
    @ParameterizedTest
    @ValueSource(strings = {"file:", "troubled:"})
    void aFileIsReplacedWholeAndNothingElseIsLeft(String scheme, @TempDir Path dir) throws IOException {
        var configuration = new Configuration();
        configuration.set("fs.troubled.impl", TroubledFileSystem.class.getName());
        var store = new HadoopStore(scheme + dir.resolve("root"), configuration, "job");
        assertThat(store.files("psd/day=01")).isEmpty();
        assertThat(store.size("psd/day=01/a")).isEmpty();

        store.put("psd/day=01/a", Files.writeString(dir.resolve("first"), "the first"));
        store.put("psd/day=01/a", Files.writeString(dir.resolve("second"), "next"));
        store.removeDrafts();

        assertThat(store.fetch("psd/day=01/a", dir.resolve("copy"))).hasContent("next");
        assertThat(store.size("psd/day=01/a")).hasValue(4);
        assertThat(dir.resolve("root").toFile().list()).containsExactly("psd");
        assertThat(dir.resolve("root/psd/day=01").toFile().list()).containsExactly("a");
    }
}
