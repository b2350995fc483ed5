package io.orcaclip.embedding;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. This module is built last, so it can see every other one's classes. */
class ArchitectureTest {
    private static final Path ROOT = Path.of(System.getProperty("orcaclip.root"));
    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .importPaths(ROOT.resolve("hls-core/target/classes"), ROOT.resolve("clip-api/target/classes"));

    /** Each package may use only those before it. */
    private static final List<String> STAGES = List.of(
            "hls.internal.playlist",
            "hls.internal.timeline",
            "clip.internal.demux",
            "clip.internal.fetch",
            "clip.internal.place",
            "clip.internal.decode",
            "clip.internal.cut",
            "clip.internal.stream",
            "clip.internal.store",
            "clip.internal.batch");

    /** Where a request enters the library. All else in the API is a value, which any stage may use. */
    private static final String ENTRY_POINTS =
            "io\\.orcaclip\\.(hls\\.(Timeline|LiveCursor)|clip\\.(Clipper|PairFolder))(\\$.*)?";

    @Test
    void noInternalPackageIsInACircle() {
        assertThat(LIBRARY.size()).isGreaterThan(100);
        slices().matching("io.orcaclip.(*).internal.(*)")
                .should()
                .beFreeOfCycles()
                .check(LIBRARY);
    }

    @Test
    void noStageCallsAnEntryPoint() {
        noClasses()
                .that()
                .resideInAPackage("..internal..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(ENTRY_POINTS)
                .check(LIBRARY);
    }

    @Test
    void noStageUsesALaterOne() {
        for (int stage = 0; stage + 1 < STAGES.size(); stage++) {
            String[] later = STAGES.stream()
                    .skip(stage + 1L)
                    .map(name -> "io.orcaclip." + name)
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("io.orcaclip." + STAGES.get(stage))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(LIBRARY);
        }
    }

    /** Commands and Python find a setting in a message by its constant, so a name that is typed out could go astray. */
    @Test
    void noMessageTypesOutTheNameOfASetting() throws IOException {
        var typedOut = Pattern.compile(
                "(?m)^[^*\\n]*\"[^\"\\n]*(Clipper\\.Builder\\.|Manifest\\.Reader\\.|Limits\\.with|TrainingSet\\.)[a-zA-Z].*");
        List<Path> sources;
        try (Stream<Path> files = Files.walk(ROOT)) {
            sources = files.filter(file -> file.toString().matches(".*src.main.java.*\\.java"))
                    .filter(file -> !ROOT.relativize(file).startsWith("testing"))
                    .filter(file -> !file.getFileName().toString().matches(".*Setting(Names)?\\.java"))
                    .toList();
        }
        assertThat(sources)
                .hasSizeGreaterThan(100)
                .allSatisfy(file -> assertThat(typedOut.matcher(Files.readString(file))
                                .results()
                                .map(MatchResult::group))
                        .isEmpty());
    }

    @Test
    void theExamplesUseThePublicApiAlone() throws IOException {
        List<Path> built;
        try (Stream<Path> examples = Files.walk(ROOT.resolve("examples"), 2)) {
            built = examples.map(example -> example.resolve("target/classes"))
                    .filter(classes ->
                            Files.isDirectory(classes) && !classes.startsWith(ROOT.resolve("examples/embedding")))
                    .toList();
        }
        assumeFalse(built.isEmpty(), "The examples have not been built.");
        JavaClasses examples = new ClassFileImporter().importPaths(built);

        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.orcaclip.hls.internal..", "io.orcaclip.clip.internal..")
                .check(examples);
        noClasses()
                .that()
                .resideOutsideOfPackage("io.orcaclip.noise..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.orcaclip.noise.internal..")
                .allowEmptyShould(true)
                .check(examples);
    }
}
