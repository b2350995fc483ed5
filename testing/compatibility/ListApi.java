import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.ToolProvider;

/**
 * Lists what a program can name in each module: {@code java ListApi.java FOLDER MODULE...} writes
 * {@code FOLDER/<module>.txt}. The packages {@code internal} and {@code cli} and the main classes are no API.
 */
final class ListApi {
    /** Each type's lines, by its full name. */
    private final Map<String, List<String>> types = new TreeMap<>();

    /** Classes that a program cannot name, by their simple names. A subclass makes their public methods its own. */
    private final Map<String, ClassTree> hidden = new TreeMap<>();

    public static void main(String[] args) throws IOException {
        for (String module : List.of(args).subList(1, args.length)) {
            var api = new ListApi();
            Map<ClassTree, String> packages = new HashMap<>();
            for (CompilationUnitTree file : parse(Path.of(module, "src/main/java"))) {
                for (Tree declared : file.getTypeDecls()) {
                    if (declared instanceof ClassTree type && isVisible(type.getModifiers(), false)) {
                        packages.put(type, file.getPackageName().toString());
                    } else if (declared instanceof ClassTree type) {
                        api.hidden.put(type.getSimpleName().toString(), type);
                    }
                }
            }
            packages.forEach((type, name) -> api.add(name, type));
            if (api.types.isEmpty()) continue;
            Files.write(
                    Path.of(args[0], Path.of(module).getFileName() + ".txt"),
                    api.types.values().stream().flatMap(List::stream).toList());
        }
    }

    private static Iterable<? extends CompilationUnitTree> parse(Path sources) throws IOException {
        List<Path> files;
        try (Stream<Path> tree = Files.walk(sources)) {
            files = tree.filter(file -> file.toString().endsWith(".java"))
                    .filter(file -> !sources.relativize(file).toString().matches(".*/(internal/.*|cli/.*|Main.java)"))
                    .toList();
        }
        if (files.isEmpty()) return List.of();
        var javac = ToolProvider.getSystemJavaCompiler();
        var units = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)
                .getJavaFileObjectsFromPaths(files);
        return ((JavacTask) javac.getTask(null, null, null, null, null, units)).parse();
    }

    private void add(String outer, ClassTree type) {
        String name = outer + "." + type.getSimpleName();
        boolean inInterface = type.getKind() == Tree.Kind.INTERFACE;
        List<String> members = new ArrayList<>();
        List<String> components = new ArrayList<>();
        boolean declaresConstructor = false;
        for (Tree member : type.getMembers()) {
            if (member instanceof ClassTree inner && isVisible(inner.getModifiers(), inInterface)) {
                add(name, inner);
            } else if (member instanceof VariableTree field && isComponent(type, field)) {
                components.add(typeOf(field) + " " + field.getName());
            } else if (member instanceof VariableTree field && isVisible(field.getModifiers(), inInterface)) {
                members.add(field.getName() + ": " + words(field.getModifiers()) + field.getType());
            } else if (member instanceof MethodTree method) {
                boolean isConstructor = method.getReturnType() == null;
                declaresConstructor |= isConstructor;
                if (isVisible(method.getModifiers(), inInterface)) members.add(describe(method));
            }
        }
        if (type.getKind() == Tree.Kind.CLASS && !declaresConstructor) members.add("new()");
        ClassTree base = hidden.get(String.valueOf(type.getExtendsClause()).replaceFirst("<.*", ""));
        for (Tree member : base == null ? List.<Tree>of() : base.getMembers()) {
            if (member instanceof MethodTree method && isVisible(method.getModifiers(), false)) members.add(describe(method));
        }

        List<String> lines = new ArrayList<>(List.of(heading(name, type, components)));
        members.stream().sorted().forEach(member -> lines.add("    " + member));
        types.put(name, lines);
    }

    private static String heading(String name, ClassTree type, List<String> components) {
        return words(type.getModifiers()) + type.getKind().name().toLowerCase(Locale.ROOT) + " " + name
                + listed("<", type.getTypeParameters(), ">")
                + listed("(", components, ")")
                + (type.getExtendsClause() == null ? "" : " extends " + type.getExtendsClause())
                + listed(" implements ", type.getImplementsClause(), "");
    }

    private static String describe(MethodTree method) {
        String parameters = method.getParameters().stream().map(ListApi::typeOf).collect(Collectors.joining(", "));
        String thrown = listed(" throws ", method.getThrows(), "");
        if (method.getReturnType() == null) return "new(" + parameters + ")" + thrown;
        return method.getName() + "(" + parameters + "): " + words(method.getModifiers())
                + listed("<", method.getTypeParameters(), "> ") + method.getReturnType() + thrown;
    }

    private static String typeOf(VariableTree variable) {
        boolean varargs = variable.toString().contains("...");
        String type = variable.getType().toString();
        return annotations(variable.getModifiers()) + (varargs ? type.replaceFirst("\\[]$", "...") : type);
    }

    private static boolean isComponent(ClassTree type, VariableTree field) {
        return type.getKind() == Tree.Kind.RECORD
                && !field.getModifiers().getFlags().contains(Modifier.STATIC);
    }

    private static boolean isVisible(ModifiersTree modifiers, boolean inInterface) {
        return inInterface
                ? !modifiers.getFlags().contains(Modifier.PRIVATE)
                : modifiers.getFlags().contains(Modifier.PUBLIC)
                        || modifiers.getFlags().contains(Modifier.PROTECTED);
    }

    private static String words(ModifiersTree modifiers) {
        return modifiers.getFlags().stream()
                        .filter(flag -> flag != Modifier.PUBLIC && flag != Modifier.SYNCHRONIZED)
                        .map(flag -> flag + " ")
                        .collect(Collectors.joining())
                + annotations(modifiers);
    }

    private static String annotations(ModifiersTree modifiers) {
        return modifiers.getAnnotations().stream()
                .map(annotation -> "@" + annotation.getAnnotationType() + " ")
                .filter(List.of("@Nullable ", "@Deprecated ")::contains)
                .collect(Collectors.joining());
    }

    private static String listed(String before, List<?> items, String after) {
        return items.isEmpty() ? "" : items.stream().map(Object::toString).collect(Collectors.joining(", ", before, after));
    }
}
