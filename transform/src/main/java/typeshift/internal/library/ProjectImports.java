package typeshift.internal.library;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.Resolution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The packages and Node modules that the project's own files import. */
final class ProjectImports {
  private final Program program;
  private final Map<String, Node> bare = new LinkedHashMap<>();
  private final Map<Unit, Set<String>> byUnit = new HashMap<>();
  private boolean jsx;

  ProjectImports(Program program) {
    this.program = program;
    for (Unit unit : program.units()) {
      for (Node node : unit.syntax().nodes()) {
        jsx |= node.is(Kind.JSX_ELEMENT);
        if (node.is(Kind.STRING) && isSpecifier(node) && isBare(node.text())) {
          bare.putIfAbsent(node.text(), node);
          byUnit.computeIfAbsent(unit, unused -> new HashSet<>()).add(node.text());
        }
      }
    }
  }

  static boolean isBare(String specifier) {
    return !specifier.isEmpty() && "./#".indexOf(specifier.charAt(0)) < 0;
  }

  private static boolean isSpecifier(Node string) {
    Node parent = string.parent();
    return string.role() == Role.SOURCE
        || parent.is(Kind.IMPORT_CALL)
        || required(parent) == string;
  }

  /** The specifier, if the expression is {@code require("…")}. */
  static @Nullable Node required(Node call) {
    if (!call.is(Kind.CALL) || call.children().size() != 2) {
      return null;
    }
    Node callee = call.children().get(0);
    Node argument = call.children().get(1);
    return callee.is(Kind.IDENTIFIER) && callee.text().equals("require") && argument.is(Kind.STRING)
        ? argument
        : null;
  }

  /** The first use of each specifier. */
  Collection<Node> specifiers() {
    return bare.values();
  }

  boolean isImportedBy(String specifier, Unit unit) {
    return byUnit.getOrDefault(unit, Set.of()).contains(specifier);
  }

  boolean isForBrowsers() {
    return jsx || usesGlobal(Set.of("document", "window"));
  }

  /** Whether any file refers to one of the global names. */
  boolean usesGlobal(Set<String> names) {
    return program.units().stream()
        .anyMatch(unit -> names.stream().anyMatch(unit.bindings().globals()::containsKey));
  }

  /** The entry of each dependency that has declarations. */
  List<Path> declarationFiles() {
    List<Resolution> all = new ArrayList<>(bare.values().stream().map(program::resolve).toList());
    if (jsx) {
      all.add(program.project().resolver().resolve("react", program.project().config(), false));
    }
    List<Path> paths = new ArrayList<>();
    for (Resolution resolution : all) {
      if (resolution instanceof Resolution.Declarations found) {
        paths.add(found.path());
      }
    }
    return paths;
  }
}
