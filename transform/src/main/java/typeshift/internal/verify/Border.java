package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Where the migrated files meet the files of the project that stay as they are. */
final class Border {
  private final Program program;
  private final List<Path> importers = new ArrayList<>();
  private final List<Path> globals = new ArrayList<>();
  private final boolean importsJavaScript;

  Border(Program program) {
    this.program = program;
    boolean someStays = false;
    for (Unit unit : program.units()) {
      if (!unit.isMigrated()) {
        someStays |= isJavaScript(unit);
        if (declaresGlobals(unit)) {
          globals.add(unit.path());
        }
        if (!isJavaScript(unit) && imports(unit).anyMatch(Unit::isMigrated)) {
          importers.add(unit.path());
        }
      }
    }
    importsJavaScript =
        someStays
            && program.units().stream()
                .filter(Unit::isMigrated)
                .flatMap(this::imports)
                .anyMatch(imported -> !imported.isMigrated() && isJavaScript(imported));
  }

  /** Whether migrated code imports JavaScript that stays. */
  boolean importsJavaScript() {
    return importsJavaScript;
  }

  /** The TypeScript files that stay, and that import a migrated file. */
  List<Path> importers() {
    return importers;
  }

  /** The files that stay, and that count although nothing imports them. */
  List<Path> globals() {
    return globals;
  }

  private Stream<Unit> imports(Unit unit) {
    return unit.syntax().nodes(Kind.STRING).stream()
        .filter(node -> isSpecifier(unit, node))
        .map(program::imported)
        .filter(Objects::nonNull);
  }

  private static boolean isSpecifier(Unit unit, Node string) {
    Node parent = string.parent();
    return string.role() == Role.SOURCE
        || parent.is(Kind.IMPORT_CALL)
        || (parent.is(Kind.CALL) && unit.bindings().isGlobal(parent.child(Role.CALLEE), "require"));
  }

  private boolean declaresGlobals(Unit unit) {
    if (isJavaScript(unit)) {
      return unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG
          && program.project().options().isOn("allowJs");
    }
    return unit.syntax().dialect() == Dialect.DECLARATIONS
        || !unit.hasModuleSyntax()
        || unit.root().children().stream().anyMatch(item -> item.is(Kind.NAMESPACE));
  }

  private static boolean isJavaScript(Unit unit) {
    return FileNames.isJavaScript(unit.path());
  }
}
