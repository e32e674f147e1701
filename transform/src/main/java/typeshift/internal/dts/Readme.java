package typeshift.internal.dts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Binder;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Place;
import typeshift.internal.parse.Parser;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Resolution;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/**
 * The examples in a package's README: those code blocks that load the package, or use what an
 * earlier block got from it. They are parsed, and never run.
 */
public final class Readme {
  private static final int MAX_EXAMPLES = 200;

  /** How many declarations of earlier blocks one block is given. */
  private static final int MAX_BORROWED = 12;

  /**
   * One block as a file in the package's root.
   *
   * @param borrowed the number of lines before the block's own
   * @param specifiers those by which it loads the package's files
   */
  record Example(Unit unit, CodeBlock block, int borrowed, Set<String> specifiers) {}

  /** A top-level declaration of a block, with the earlier ones that it needs before it. */
  private record Shared(List<String> statements) {}

  private final Program program;
  private final Path path;
  private final Lines lines;
  private final String packageName;
  private final Map<String, Shared> shared = new HashMap<>();
  private final List<Example> examples = new ArrayList<>();

  /** Reads the README in the project's root, if there is one. */
  public Readme(Program program) {
    this.program = program;
    Project project = program.project();
    path =
        project.otherFiles().stream()
            .filter(it -> FileNames.isReadme(it) && project.root().equals(it.getParent()))
            .sorted()
            .findFirst()
            .orElse(project.root());
    PackageJson manifest = path.equals(project.root()) ? null : PackageJson.in(project.root());
    packageName = manifest == null ? "" : manifest.text("name");
    lines =
        new Lines(
            packageName.isEmpty()
                ? ""
                : Objects.requireNonNullElse(project.resolver().read(path), ""));
    CodeBlock.in(lines).stream().limit(MAX_EXAMPLES).forEach(this::add);
  }

  /** The examples as evidence for inference. */
  public List<Unit> units() {
    return examples.stream().map(Example::unit).toList();
  }

  List<Example> examples() {
    return examples;
  }

  /** Where a place of the example is in the README; null if it is in what the example borrowed. */
  @Nullable Place placeOf(Example example, Place place) {
    if (place.line() <= example.borrowed()) {
      return null;
    }
    int line = example.block().line() + place.line() - example.borrowed() - 1;
    String text = lines.text(line);
    int indent = text.length() - text.stripLeading().length();
    return text.equals(place.lineText())
        ? new Place(path, line, place.column(), place.length(), text)
        : new Place(path, line, indent + 1, text.strip().length(), text);
  }

  private void add(CodeBlock block) {
    Unit alone = parse(block, block.code());
    if (alone == null) {
      // A block with dots for what it leaves out still shows how the package is loaded.
      block
          .code()
          .lines()
          .filter(it -> it.contains(packageName))
          .map(it -> parse(block, it))
          .filter(Objects::nonNull)
          .forEach(this::share);
      return;
    }
    List<String> borrowed = neededBy(alone.root(), alone, Set.of());
    String prelude = borrowed.stream().map(it -> it + ";\n").collect(Collectors.joining());
    Unit whole = isSynopsis(alone) ? null : parse(block, prelude + block.code());
    Set<String> specifiers = new TreeSet<>();
    Unit linked = whole == null ? null : parse(block, withOwnFiles(whole, specifiers));
    if (linked != null && !specifiers.isEmpty()) {
      examples.add(new Example(linked, block, new Lines(prelude).count() - 1, specifiers));
    }
    share(alone);
  }

  /** Whether it is the notation {@code open(path, [options])}, where brackets mean "optional". */
  private static boolean isSynopsis(Unit unit) {
    return unit.syntax().nodes(Kind.ARRAY).stream()
        .anyMatch(
            it ->
                it.role() == Role.ARGUMENT
                    && it.children().size() == 1
                    && it.children().get(0).is(Kind.IDENTIFIER)
                    && unit.bindings().symbolOf(it.children().get(0)) == null);
  }

  /** Offers the block's top-level declarations to the blocks after it. */
  private void share(Unit unit) {
    Set<String> declared = new HashSet<>();
    for (Symbol symbol : unit.bindings().declaredIn(unit.root())) {
      Node statement = symbol.declaration().enclosing(it -> it.parent().is(Kind.PROGRAM));
      Set<String> all = new LinkedHashSet<>(neededBy(statement, unit, declared));
      all.add(statement.source().replaceFirst(";$", ""));
      shared.put(symbol.name(), new Shared(List.copyOf(all)));
      declared.add(symbol.name());
    }
  }

  /**
   * The earlier declarations of the names that the code uses: of globals, and of the names given.
   */
  private List<String> neededBy(Node code, Unit unit, Set<String> alsoLocal) {
    Set<String> needed = new LinkedHashSet<>();
    code.forEach(
        node -> {
          Shared earlier =
              node.is(Kind.IDENTIFIER)
                      && (unit.bindings().isGlobal(node, node.text())
                          || alsoLocal.contains(node.text()))
                  ? shared.get(node.text())
                  : null;
          if (earlier != null && needed.size() + earlier.statements().size() <= MAX_BORROWED) {
            needed.addAll(earlier.statements());
          }
        });
    return List.copyOf(needed);
  }

  /** The text with a relative path for each specifier that names the package. */
  private String withOwnFiles(Unit unit, Set<String> specifiers) {
    StringBuilder text = new StringBuilder(unit.syntax().text());
    List<Node> strings = new ArrayList<>(unit.syntax().nodes(Kind.STRING));
    strings.sort(Comparator.comparingInt(Node::start).reversed());
    for (Node string : strings) {
      boolean isRequired =
          string.parent().is(Kind.CALL)
              && string.equals(unit.bindings().loaderArgument(string.parent()));
      Path file =
          isRequired || string.role() == Role.SOURCE || string.parent().is(Kind.IMPORT_CALL)
              ? fileOf(string.text(), isRequired)
              : null;
      if (file != null) {
        String specifier = "./" + FileNames.relative(program.project().root(), file);
        specifiers.add(specifier);
        text.replace(string.start() + 1, string.end() - 1, specifier);
      }
    }
    return text.toString();
  }

  private @Nullable Path fileOf(String specifier, boolean byRequire) {
    boolean isMain = specifier.equals(packageName) || specifier.matches("\\.\\.?/?");
    if (!isMain && !specifier.startsWith(packageName + "/")) {
      return null;
    }
    Project project = program.project();
    String subpath = isMain ? "" : specifier.substring(packageName.length());
    // A package can name itself only if it has `exports`.
    for (String attempt : isMain ? List.of(packageName) : List.of(specifier, "." + subpath)) {
      if (project.resolver().resolve(attempt, path, byRequire) instanceof Resolution.Source found
          && program.unitAt(found.path()) != null) {
        return found.path();
      }
    }
    Unit main = isMain ? program.main() : null;
    return main == null ? null : main.path();
  }

  /** Null if the text is no valid code, as that of a shell command or a fragment is not. */
  private @Nullable Unit parse(CodeBlock block, String text) {
    boolean isModule =
        Pattern.compile(
                "(?m)^\\s*(import[\\s{]|export\\s|await\\s|(const|let|var)\\s.*=\\s*await\\s)")
            .matcher(text)
            .find();
    String name =
        "readme.line-"
            + block.line()
            + (isModule ? ".m" : ".c")
            + (block.isTypeScript() ? "ts" : "js");
    Path file = program.project().root().resolve(name);
    try {
      SourceFile syntax = Parser.parse(file, text, Dialect.of(name));
      ProjectFile.Loader loader =
          isModule ? ProjectFile.Loader.NODE_MODULE : ProjectFile.Loader.NODE_COMMONJS;
      return new Unit(
          new ProjectFile(file, file, text, ProjectFile.Use.EVIDENCE, loader, "an example"),
          syntax,
          Binder.bind(syntax));
    } catch (SyntaxException e) {
      return null;
    }
  }
}
