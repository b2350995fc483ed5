package io.orcaclip.worker.serve;

import io.orcaclip.cli.SourceOptions;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.PairFolder;
import io.orcaclip.clip.StoreException;
import io.orcaclip.worker.output.OutputOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code orcaclip serve}. */
@Command(
        name = "serve",
        description = {
            "Browse, hear, review and cut clips in a web page, or over HTTP.",
            "It prints its URL and runs until it is stopped. --out must be a folder, and --max-clip-hours is 1 unless given."
        },
        footer = "%nExample:%n  orcaclip serve --archive examples/sample-archive --out out")
public final class ServeCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);

    @Spec
    private CommandSpec spec;

    @Option(names = "--port", paramLabel = "N", description = "Default: 8750. 0 picks a free port.")
    private int port = 8750;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description =
                    "Where to listen. Default: 127.0.0.1. There is no login: whoever reaches it can read, review, cut and remove clips.")
    private String host = "127.0.0.1";

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            split = ",",
            description = "Also answer requests for this host name, such as a proxy's.")
    private List<String> allowedHosts = new ArrayList<>();

    @Option(names = "--max-cuts", paramLabel = "N", description = "Cuts at once; more are refused. Default: 4.")
    private int maxCuts = 4;

    @Option(names = "--max-body-kb", paramLabel = "KB", description = "The largest request body. Default: 64.")
    private int maxBodyKb = 64;

    @Option(
            names = "--base-url",
            paramLabel = "URL",
            description = "The folder's public address, for the URLs in the pairs.")
    private @Nullable URI baseUrl;

    @Mixin
    private SourceOptions source;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        requireWithin("--port", port, 0, 65_535);
        requireWithin("--max-cuts", maxCuts, 1, 100);
        requireWithin("--max-body-kb", maxBodyKb, 1, 16_384);
        InetSocketAddress address = address();
        Path clips = clipsFolder();
        var catalogue = new Catalogue(clips);
        var page = Page.under(Path.of(System.getProperty("orcaclip.home", ".")));
        allowedHosts.add(host);
        source.failFastByDefault();
        Clipper.Builder builder = output.applyTo(source.builder().maxClipDuration(Duration.ofHours(1)));
        if (baseUrl != null) {
            builder.baseUrl(baseUrl);
        }
        GapPolicy gaps = spec.findOption("--gaps").getValue();
        PairFolder folder = PairFolder.at(clips.resolve(".."));
        int maxBody = maxBodyKb * 1024;
        var files = new ServedFolder(clips);
        var cuts = new Slots(
                maxCuts, "the server is busy with other cuts (--max-cuts is " + maxCuts + "); try again in a moment");
        try (Clipper clipper = builder.copy().onGap(GapPolicy.FAIL).build();
                Clipper filling = builder.copy().onGap(GapPolicy.SILENCE).build();
                var reviews = new ReviewStore(folder, builder, cuts);
                var context = new ContextRoute(builder, files, cuts, maxBody)) {
            var reviewRoutes = new ReviewRoutes(reviews, clips, maxBody);
            var router = new Router(
                    new Origins(allowedHosts),
                    new ArchiveRoutes(clipper),
                    new ListRoute(catalogue, reviews, longestClip()),
                    new CutRoute(clipper, filling, gaps, builder, files, catalogue, folder, cuts, maxBody),
                    new RemoveRoute(reviews, files),
                    context,
                    reviewRoutes,
                    new StepRoute(reviewRoutes),
                    new QualityRoute(files),
                    files,
                    page);
            try (Server server = Server.start(address, router)) {
                applyReviews(folder);
                announce(server, address, clips, page);
                catalogue.scan(); // so that the first request finds the sidecars read
                new CountDownLatch(1).await();
            }
        } catch (InterruptedException stopped) {
            LOG.debug("Stopped");
        }
        return 0;
    }

    /** A server that was killed may have logged a review and not yet written the pairs files. */
    private void applyReviews(PairFolder folder) {
        try {
            folder.applyReviews();
        } catch (StoreException e) {
            spec.commandLine().getErr().println("warning: " + e.getMessage());
        }
    }

    private void announce(Server server, InetSocketAddress address, Path clips, Page page) {
        PrintWriter err = spec.commandLine().getErr();
        err.println("Serving " + clips + ". Ctrl-C stops.");
        if (!page.isBuilt()) {
            err.println("warning: " + Page.HOW_TO_BUILD);
        }
        if (!address.getAddress().isLoopbackAddress()) {
            err.println("warning: there is no login. Whoever can reach " + host + " can read, review and cut clips.");
        }
        err.flush();
        PrintWriter out = spec.commandLine().getOut();
        out.println(server.url());
        out.flush();
    }

    private Duration longestClip() {
        Number hours = spec.findOption("--max-clip-hours").getValue();
        return hours == null ? Duration.ofHours(1) : Duration.ofSeconds((long) (hours.doubleValue() * 3600));
    }

    private InetSocketAddress address() {
        var address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new IllegalArgumentException(
                    "--host " + host + " is unknown; give an address of this machine, such as 127.0.0.1");
        }
        return address;
    }

    private Path clipsFolder() {
        URI uri = output.store().uri("clips");
        if (!"file".equals(uri.getScheme())) {
            throw new IllegalArgumentException("serve needs --out to be a folder, not " + uri.getScheme()
                    + "; copy the clips to one first, for example with aws s3 sync");
        }
        Path clips = Path.of(uri);
        for (Path folder = clips; folder != null; folder = folder.getParent()) {
            if (Files.isRegularFile(folder)) {
                throw new IllegalArgumentException(folder + " is a file; give --out the folder that holds clips/");
            }
        }
        return clips;
    }

    private static void requireWithin(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(option + " must be from " + least + " to " + most + ", not " + value);
        }
    }
}
