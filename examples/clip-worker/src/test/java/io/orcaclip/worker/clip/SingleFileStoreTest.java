package io.orcaclip.worker.clip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SingleFileStoreTest {
    @Test
    void theHeaderNeverEntersAPipeAlone() throws IOException {
        byte[] wav = new byte[300_001];
        new Random(1).nextBytes(wav);
        List<Integer> writes = new ArrayList<>();
        var pipe = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                writes.add(length);
                super.write(bytes, offset, length);
            }
        };
        SingleFileStore.stream(
                out -> {
                    out.write(wav, 0, 44);
                    out.write(wav, 44, wav.length - 44);
                },
                pipe);
        assertThat(writes.get(0)).isGreaterThan(4096);
        assertThat(pipe.toByteArray()).isEqualTo(wav);
    }
}
