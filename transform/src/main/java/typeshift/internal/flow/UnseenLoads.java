package typeshift.internal.flow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds the files that may be loaded other than by a {@code require} or import of their name. */
final class UnseenLoads {
  private static final Pattern HOLDS_CODE =
      Pattern.compile("\\.(vue|svelte|astro|html?|mdx|coffee|[cm]?[jt]sx?)");
  private static final Pattern RELATIVE_STRING = Pattern.compile("[\"'](\\.\\.?/[^\"'\\n]+)[\"']");

  private static final Pattern CREATES_LOADER = Pattern.compile("(\\w+\\.)?createRequire");

  private final Program program;

  /** By the path as text, so that all the files under a prefix are adjacent. */
  private final TreeMap<String, Unit> remaining = new TreeMap<>();

  private final Map<Unit, Node> causes = new HashMap<>();

  private UnseenLoads(Program program) {
    this.program = program;
    program.units().forEach(unit -> remaining.put(unit.path().toString(), unit));
  }

  /** For each such file, the code that may load it; or its own root, if that code is not parsed. */
  static Map<Unit, Node> in(Program program) {
    UnseenLoads loads = new UnseenLoads(program);
    program.units().forEach(loads::readCode);
    Stream.concat(
            program.project().files().stream().map(ProjectFile::path),
            program.project().otherFiles().stream())
        .filter(path -> program.unitAt(path) == null)
        .filter(path -> HOLDS_CODE.matcher(FileNames.extension(path)).matches())
        .forEach(loads::readText);
    return loads.causes;
  }

  private void readCode(Unit unit) {
    Bindings bindings = unit.bindings();
    for (Node node : unit.syntax().nodes()) {
      if (node.is(Kind.IMPORT_CALL) && !node.children().get(0).is(Kind.STRING)) {
        computed(node.children().get(0));
      } else if (bindings.isGlobal(node, "require")
          || (Forms.memberName(node).equals("require")
              && Forms.rootOf(node).text().matches("module|require"))
          || (node.is(Kind.CALL) && CREATES_LOADER.matcher(Forms.calleeName(node)).matches())) {
        readLoader(node, bindings);
      } else if (reachesOtherModules(node, bindings)) {
        under("", node);
      } else if (node.is(Kind.STRING) && !Loads.isSpecifier(node, bindings) && isPath(node)) {
        // As in `jest.mock("./a")` and `autoload(path.join(__dirname, "routes"))`.
        named(unit.path(), "./" + node.text(), node);
      }
    }
  }

  /** As {@code module.children} and {@code module.parent.exports} do. */
  private static boolean reachesOtherModules(Node node, Bindings bindings) {
    return Forms.memberName(node).equals("children")
        ? bindings.isGlobal(node.child(Role.OBJECT), "module")
        : Forms.memberName(node).equals("exports")
            && node.child(Role.OBJECT).source().matches("module\\.parent|require\\.main");
  }

  private static boolean isPath(Node string) {
    return Specifiers.isRelative(string.text())
        || string.parent().children().stream()
            .limit(2)
            .anyMatch(it -> it.text().equals("__dirname"));
  }

  private void readLoader(Node loader, Bindings bindings) {
    Node parent = loader.parent();
    Symbol alias = parent.is(Kind.DECLARATOR) ? bindings.symbolOf(parent.child(Role.TARGET)) : null;
    if (Forms.isCalled(loader)) {
      parent.children(Role.ARGUMENT).stream()
          .filter(it -> !it.is(Kind.STRING))
          .forEach(this::computed);
    } else if (alias != null
        && !alias.isReassigned()
        && alias.declaration().start() < loader.start()) {
      alias.references().stream()
          .filter(use -> use.start() > loader.start())
          .forEach(use -> readLoader(use, bindings));
    } else if (!parent.is(Kind.UNARY) && !Forms.memberName(parent).matches("main|resolve|cache")) {
      under("", loader);
    }
  }

  /** A specifier that is computed reaches all that its fixed start allows. */
  private void computed(Node specifier) {
    String start = fixedStart(specifier);
    Path folder =
        FileNames.resolve(
            FileNames.folder(specifier.file().path()),
            start.substring(0, start.lastIndexOf('/') + 1));
    if (Specifiers.isRelative(start) && start.contains("/") && folder != null) {
      under(folder + folder.getFileSystem().getSeparator(), specifier);
    } else if (!start.matches("[\\w@].*")) {
      under("", specifier);
    }
  }

  /** The text that a path starts with, where {@code __dirname} is a dot. */
  private static String fixedStart(Node path) {
    boolean isJoined = Forms.calleeName(path).matches("(\\w+\\.)?(join|resolve)");
    List<Node> parts = new ArrayList<>(path.children(Role.ARGUMENT));
    if (!isJoined) {
      parts.clear();
      path.walk(
          node ->
              node.is(Kind.TEMPLATE)
                  || (node.is(Kind.BINARY) && node.text().equals("+"))
                  || !parts.add(node));
    }
    StringBuilder start = new StringBuilder();
    for (Node part : parts) {
      boolean isFolder = part.is(Kind.IDENTIFIER) && part.text().equals("__dirname");
      if (!isFolder && !part.is(Kind.STRING) && !part.is(Kind.TEMPLATE_CHUNK)) {
        break;
      }
      start.append(isFolder ? "." : part.text()).append(isJoined ? "/" : "");
    }
    // Joined parts that do not start from the file's folder start from the working folder.
    return isJoined && !path.source().contains("__dirname") ? "" : start.toString();
  }

  private void readText(Path file) {
    String text = Objects.requireNonNullElse(program.project().resolver().read(file), "");
    RELATIVE_STRING.matcher(text).results().forEach(found -> named(file, found.group(1), null));
  }

  /** Marks the file or the folder of that name, unless the name only leads upwards. */
  private void named(Path from, String name, @Nullable Node cause) {
    Path path = FileNames.resolve(FileNames.folder(from), name);
    if (path != null && !from.startsWith(path)) {
      under(path + path.getFileSystem().getSeparator(), cause);
      under(path + ".", cause);
      mark(remaining.subMap(path.toString(), true, path.toString(), true), cause);
    }
  }

  private void under(String prefix, @Nullable Node cause) {
    mark(remaining.subMap(prefix, prefix + Character.MAX_VALUE), cause);
  }

  private void mark(Map<String, Unit> units, @Nullable Node cause) {
    units.values().forEach(unit -> causes.put(unit, cause == null ? unit.root() : cause));
    units.clear();
  }
}
