package io.orcaclip.spark;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Local files under the scheme {@code troubled:}. As on HDFS, a rename does not replace a file. Faults strike between
 * an hour's two files, the worst moment, or before a scan's file: once for each file that the test has left in the folder {@code troubled.faults}.
 */
public final class TroubledFileSystem extends RawLocalFileSystem {
    @Override
    public URI getUri() {
        return URI.create("troubled:///");
    }

    @Override
    public String getScheme() {
        return "troubled";
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        String faults = getConf().get("troubled.faults");
        if (faults != null && to.toString().matches(".*(/broadband/.*|\\.npz)")) {
            Files.writeString(
                    new File(faults, "writers").toPath(),
                    ProcessHandle.current().pid() + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
            if (new File(faults, "throw").delete()) {
                throw new IOException("a fault that the test asked for");
            }
            if (new File(faults, "die").delete()) {
                Runtime.getRuntime().halt(1);
            }
        }
        return !exists(to) && super.rename(from, to);
    }
}
