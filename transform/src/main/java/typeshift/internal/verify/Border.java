package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.embedded.VueComponent;
import typeshift.internal.plan.modules.Imports;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Packages;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Where the migrated files meet the files of the project that stay as they are. */
final class Border {
  private final Program program;
  private final Set<Path> importers = new HashSet<>();
  private final List<Path> globals = new ArrayList<>();
  private final boolean importsJavaScript;

  Border(Program program) {
    this.program = program;
    boolean someStays = false;
    for (Unit unit : program.units()) {
      if (!unit.isMigrated() && unit.syntax().isEmbedded()) {
        someStays |= isJavaScript(unit);
      } else if (!unit.isMigrated()) {
        someStays |= isJavaScript(unit);
        if (declaresGlobals(unit)) {
          globals.add(unit.path());
        }
        if (imports(unit).anyMatch(Unit::isMigrated)) {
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

  /** The files that stay, and that import a migrated file. */
  Set<Path> importers() {
    return importers;
  }

  /** The files that stay, and that count although nothing imports them. */
  List<Path> globals() {
    return globals;
  }

  /** The files that package.json leads to, by {@code #name} or by the package's own name. */
  Map<String, Path> importedThroughManifest() {
    PackageJson manifest = PackageJson.in(program.project().root());
    Map<String, Path> targets = new TreeMap<>();
    String own = manifest == null ? "" : manifest.text("name");
    for (Unit unit : program.units()) {
      for (Node specifier : Imports.of(unit)) {
        String name = specifier.text();
        Unit target = program.imported(specifier);
        if (target != null && (name.startsWith("#") || Packages.nameIn(name).equals(own))) {
          targets.putIfAbsent(name, target.file().target());
        }
      }
    }
    return targets;
  }

  private Stream<Unit> imports(Unit unit) {
    return Imports.of(unit).stream().map(program::imported).filter(Objects::nonNull);
  }

  private boolean declaresGlobals(Unit unit) {
    if (isJavaScript(unit)) {
      return unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG
          && program.project().options().effective().allowJs();
    }
    return unit.syntax().dialect() == Dialect.DECLARATIONS
        || !unit.hasModuleSyntax()
        || unit.root().children().stream().anyMatch(item -> item.is(Kind.NAMESPACE));
  }

  private static boolean isJavaScript(Unit unit) {
    return FileNames.isJavaScript(unit.path())
        || (VueComponent.hasScript(unit.syntax()) && !unit.syntax().dialect().isTypeScript());
  }
}
