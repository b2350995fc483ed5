package io.orcaclip.compatibility;

import static io.orcaclip.compatibility.Build.CURRENT;
import static io.orcaclip.compatibility.Build.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtMethod;
import javassist.Modifier;
import javassist.NotFoundException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program written against the release still compiles and links, as japicmp judges it. */
class ApiTest {
    /** The types that the first release's docs list. It kept its hidden types in the same packages. */
    private static final Set<String> DOCUMENTED_NOISE_TYPES = Stream.of("""
            PsdSettings Sensitivity NoRowsException UnreadableFileException dsp.Band
            psd.PsdPipeline psd.PsdReport psd.LiveListener
            query.NoiseArchive query.NoiseQuery query.NoiseBand query.Level query.Spectrum query.Distribution
            query.NoisePlots survey.Survey survey.SurveyReport survey.Calibration survey.SensitivityTable
            survey.Feature survey.Passband survey.Alignment survey.SurveyFile survey.Spd survey.SurveyCsv
            survey.dataset.Dataset survey.dataset.Deployment survey.plot.SurveyPlots survey.plot.DatasetPlots\
            """.split("\\s+", -1))
            .map(name -> "io.orcaclip.noise." + name)
            .collect(Collectors.toSet());

    /** Public only so that other packages of the commands can use them. No page of the manual has named them. */
    private static final Pattern COMMAND_PARTS =
            Pattern.compile(".*\\.(internal\\..*|cli\\..*|LabelsCommand|LabelOptions)");

    private static final String NOISE = "noise-analysis";
    private static final String WORKER = "clip-worker";

    @ParameterizedTest
    @ValueSource(strings = {"hls-core", "wav-writer", "clip-api"})
    void theExportedPackagesAreKept(String module) throws IOException {
        Path released = moduleJar(RELEASE, module);
        Path current = moduleJar(CURRENT, module);
        assertThat(exports(current)).containsAll(exports(released));
        assertThat(breaks(compare(released, current), exportedBy(released))).isEmpty();
    }

    @Test
    void theDocumentedTypesOfNoiseAnalysisAreKept() throws IOException {
        List<JApiClass> types = compare(RELEASE.jar(NOISE), CURRENT.jar(NOISE));
        List<String> released = types.stream()
                .filter(ApiTest::wasPublic)
                .map(JApiClass::getFullyQualifiedName)
                .toList();
        assertThat(released).containsAll(DOCUMENTED_NOISE_TYPES);
        // In a release that has internal packages, all that lies outside them and the commands is API.
        Predicate<String> isApi = released.stream().anyMatch(name -> name.contains(".internal."))
                ? COMMAND_PARTS.asMatchPredicate().negate()
                : name -> DOCUMENTED_NOISE_TYPES.contains(name.replaceFirst("\\$.*", ""));
        assertThat(breaks(types, isApi)).isEmpty();
    }

    @Test
    void theTypesOfTrainingSetAreKept() throws IOException {
        Build.assumeReleasedSince("5eeca1b");
        List<JApiClass> types = compare(moduleJar(RELEASE, "training-set"), moduleJar(CURRENT, "training-set"));
        assertThat(breaks(types, COMMAND_PARTS.asMatchPredicate().negate())).isEmpty();
    }

    @Test
    void aLostTypeALostMethodAndAHiddenMethodAreNoticed(@TempDir Path folder) throws Exception {
        Path released = moduleJar(RELEASE, "hls-core");
        Path broken = Files.copy(released, folder.resolve("broken.jar"));
        var pool = new ClassPool(true);
        pool.insertClassPath(released.toString());
        CtClass limits = pool.get("io.orcaclip.hls.Limits");
        CtMethod hiddenMethod = Stream.of(limits.getDeclaredMethods())
                .filter(method -> Modifier.isPrivate(method.getModifiers()))
                .findFirst()
                .orElseThrow();
        limits.removeMethod(limits.getDeclaredMethod("withAttempts"));
        limits.removeMethod(hiddenMethod);
        limits.getDeclaredMethod("timeout").setModifiers(Modifier.PRIVATE);
        try (var jar = FileSystems.newFileSystem(broken)) {
            Files.write(jar.getPath("io/orcaclip/hls/Limits.class"), limits.toBytecode());
            Files.delete(jar.getPath("io/orcaclip/hls/Bucket.class"));
        }
        assertThat(breaks(compare(released, broken), exportedBy(released)))
                .contains(
                        "io.orcaclip.hls.Bucket: CLASS_REMOVED",
                        "io.orcaclip.hls.Limits.withAttempts: METHOD_REMOVED",
                        "io.orcaclip.hls.Limits.timeout: METHOD_LESS_ACCESSIBLE")
                .as("a method that was never public may go")
                .doesNotContain("io.orcaclip.hls.Limits." + hiddenMethod.getName() + ": METHOD_REMOVED");
    }

    private static Path moduleJar(Build build, String module) throws IOException {
        return build.libraries(WORKER).stream()
                .filter(jar -> jar.getFileName().toString().startsWith("io.orcaclip." + module + "-"))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> exports(Path jar) {
        return ModuleFinder.of(jar).findAll().iterator().next().descriptor().exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .toList();
    }

    private static Predicate<String> exportedBy(Path jar) {
        List<String> packages = exports(jar);
        return type -> packages.contains(type.substring(0, type.lastIndexOf('.')));
    }

    private static List<JApiClass> compare(Path released, Path current) throws IOException {
        var options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(classPath(RELEASE, released));
        options.setNewClassPath(classPath(CURRENT, current));
        return new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(released.toFile(), "0"), new JApiCmpArchive(current.toFile(), "1"));
    }

    private static List<String> classPath(Build build, Path first) throws IOException {
        return Stream.of(List.of(first), build.libraries(WORKER), build.libraries(NOISE))
                .flatMap(List::stream)
                .map(Path::toString)
                .toList();
    }

    private static boolean wasPublic(JApiClass type) {
        return type.getOldClass().filter(ApiTest::isVisible).isPresent();
    }

    /** A type in a hidden interface is public by its modifiers, but no program can name it. */
    private static boolean isVisible(CtClass type) {
        try {
            CtClass outer = type.getDeclaringClass();
            return Modifier.isPublic(type.getModifiers()) && (outer == null || isVisible(outer));
        } catch (NotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean wasHidden(JApiCompatibility element) {
        return element instanceof JApiHasAccessModifier member
                && member.getAccessModifier()
                        .getOldModifier()
                        .filter(access ->
                                access == AccessModifier.PRIVATE || access == AccessModifier.PACKAGE_PROTECTED)
                        .isPresent();
    }

    /** Returns the changes that break source or binary compatibility. */
    private static List<String> breaks(List<JApiClass> types, Predicate<String> isApi) {
        List<JApiClass> api = types.stream()
                .filter(type -> wasPublic(type) && isApi.test(type.getFullyQualifiedName()))
                .toList();
        assertThat(api).as("the released types that are compared").isNotEmpty();
        List<String> breaks = new ArrayList<>();
        for (JApiClass type : api) {
            String name = type.getFullyQualifiedName();
            addBreaks(name, type, breaks);
            addBreaks(name, type.getSuperclass(), breaks);
            type.getInterfaces().forEach(implemented -> addBreaks(name, implemented, breaks));
            type.getConstructors().forEach(constructor -> addBreaks(name + ".new", constructor, breaks));
            type.getMethods().forEach(method -> addBreaks(name + "." + method.getName(), method, breaks));
            type.getFields().forEach(field -> addBreaks(name + "." + field.getName(), field, breaks));
        }
        return breaks;
    }

    private static void addBreaks(String name, JApiCompatibility element, List<String> breaks) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !wasHidden(element))
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> breaks.add(name + ": " + change.getType()));
    }
}
