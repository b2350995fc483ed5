package io.orcaclip.compatibility;

import static io.orcaclip.compatibility.Build.CURRENT;
import static io.orcaclip.compatibility.Build.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Every command and flag that the release's parser knows, with aliases and hidden ones, is still accepted, and so is
 * each sample value that the release accepts for it. Command lines are parsed and never run.
 */
class FlagsTest {
    private static final Map<String, String> ROOT_COMMANDS = Map.of(
            "clip-worker", "io.orcaclip.worker.Main",
            "noise-analysis", "io.orcaclip.noise.cli.Main",
            "model-scoring", "io.orcaclip.scoring.ScoreCommand");

    private static final List<String> SAMPLE_VALUES = List.of(
            "1", "0.5", "-2", "word", "UTC", "2025-09-12T10:00:00Z", "10:100", "1,5", "rms,psd", "ship", "mix", "a=b");

    @ParameterizedTest
    @ValueSource(strings = {"clip-worker", "noise-analysis", "model-scoring"})
    void everyCommandAndFlagIsStillAccepted(String application) throws Exception {
        assertThat(refused(application, parser(RELEASE, application), parser(CURRENT, application)))
                .isEmpty();
    }

    @Test
    void aLostCommandAliasOrValueAndANewDemandAreNoticed() throws Exception {
        CommandLine broken = parser(RELEASE, "clip-worker");
        broken.getCommandSpec().removeSubcommand("feeds");
        CommandSpec clip = broken.getSubcommands().get("clip").getCommandSpec();
        clip.remove(clip.findOption("--feed"));
        clip.addOption(OptionSpec.builder("--feedSlug").type(int.class).build());
        clip.addOption(
                OptionSpec.builder("--new").type(int.class).required(true).build());
        assertThat(refused("orcaclip", parser(RELEASE, "clip-worker"), broken))
                .contains(
                        "orcaclip feeds",
                        "orcaclip clip --feed word",
                        "orcaclip clip --feedSlug word",
                        "orcaclip clip without --new")
                .doesNotContain("orcaclip clip --feedSlug 1");
    }

    /** Loads an application's jars apart from the other build's, with picocli shared, and builds its parser. */
    private static CommandLine parser(Build build, String application) throws Exception {
        var loader = new URLClassLoader(
                new URL[] {build.jar(application).toUri().toURL()}, FlagsTest.class.getClassLoader());
        Class<?> root = loader.loadClass(ROOT_COMMANDS.get(application));
        CommandSpec spec;
        if (application.equals("clip-worker")) {
            spec = (CommandSpec) root.getMethod("command", String[].class).invoke(null, (Object) new String[0]);
        } else {
            Constructor<?> constructor = root.getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            spec = CommandSpec.forAnnotatedObject(constructor.newInstance(new Object[constructor.getParameterCount()]));
        }
        // This adds the flags and converters that all commands share.
        loader.loadClass("io.orcaclip.cli.Cli")
                .getMethod("parse", Object.class, List.class)
                .invoke(null, spec, List.of("--help"));
        return spec.commandLine();
    }

    /** Returns the command lines that the release takes and the current parser does not. */
    private static List<String> refused(String command, CommandLine released, CommandLine current) {
        List<String> refused = new ArrayList<>();
        for (List<String> arguments : acceptedArguments(released)) {
            if (!accepts(current, arguments)) {
                refused.add(command + " " + String.join(" ", arguments));
            }
        }
        List<String> alwaysRequired = required(released);
        required(current).stream()
                .filter(name -> !alwaysRequired.contains(name))
                .forEach(name -> refused.add(command + " without " + name));
        released.getSubcommands().forEach((name, subcommand) -> {
            CommandLine kept = current.getSubcommands().get(name);
            refused.addAll(
                    kept == null ? List.of(command + " " + name) : refused(command + " " + name, subcommand, kept));
        });
        return refused;
    }

    private static List<List<String>> acceptedArguments(CommandLine released) {
        List<List<String>> accepted = new ArrayList<>();
        for (OptionSpec option : released.getCommandSpec().options()) {
            for (String name : option.names()) {
                List<List<String>> uses = uses(option, name)
                        .filter(arguments -> accepts(released, arguments))
                        .toList();
                assertThat(uses).as("sample values that fit %s", name).isNotEmpty();
                accepted.addAll(uses);
            }
        }
        Stream.of(List.of("file"), List.of("file", "other"), List.of("file", "other", "third"))
                .filter(files -> accepts(released, files))
                .forEach(accepted::add);
        return accepted;
    }

    private static Stream<List<String>> uses(OptionSpec option, String name) {
        List<String> values = new ArrayList<>(SAMPLE_VALUES);
        if (option.completionCandidates() != null) {
            option.completionCandidates().forEach(values::add);
        }
        return Stream.concat(
                Stream.of(List.of(name)),
                values.stream()
                        .filter(value -> option.arity().max() > 0)
                        .flatMap(value -> Stream.of(List.of(name, value), List.of(name, value, name, value))));
    }

    /** With --help, picocli asks for no required argument. It then also lets unknown ones pass, so they are looked for. */
    private static boolean accepts(CommandLine parser, List<String> arguments) {
        boolean hasHelp = arguments.contains("--help") || arguments.contains("-h");
        String[] line = Stream.concat(arguments.stream(), hasHelp ? Stream.of() : Stream.of("--help"))
                .toArray(String[]::new);
        try {
            return parser.parseArgs(line).unmatched().isEmpty();
        } catch (ParameterException e) {
            return false;
        }
    }

    private static List<String> required(CommandLine parser) {
        return parser.getCommandSpec().args().stream()
                .filter(ArgSpec::required)
                .map(arg -> arg instanceof OptionSpec option ? option.longestName() : "a positional argument")
                .toList();
    }
}
