package typeshift.internal.plan.runtime;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Library;
import typeshift.internal.project.ProjectFile;

/** Who declares the names that a file uses without declaring them. */
public final class GlobalNames {
  private static final Set<String> COMMONJS =
      Set.of("require", "module", "exports", "__dirname", "__filename");
  private static final Set<String> LANGUAGE = Set.of("arguments", "undefined", "globalThis");

  private final Library library;
  private final Set<Unit> scripts = new HashSet<>();
  private final Set<String> ofScripts = new HashSet<>();

  /** Finds the files that share the global scope, and what they declare there. */
  public GlobalNames(Program program, Library library) {
    this.library = library;
    Set<String> wanted = new HashSet<>();
    program.units().forEach(unit -> wanted.addAll(unit.bindings().globals().keySet()));
    for (Unit unit : program.units()) {
      List<String> names =
          unit.bindings().declaredIn(unit.root()).stream().map(Symbol::name).toList();
      if (unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG
          ? !unit.hasModuleSyntax()
          : couldBeScript(unit)
              && names.stream().anyMatch(it -> wanted.contains(it) && !isBuiltIn(it))) {
        scripts.add(unit);
        ofScripts.addAll(names);
      }
    }
  }

  /** Whether a page that we were not shown may load the file, which others then rely on. */
  private static boolean couldBeScript(Unit unit) {
    return unit.file().loader() == ProjectFile.Loader.BUNDLER
        && !unit.hasModuleSyntax()
        && COMMONJS.stream().noneMatch(unit.bindings().globals()::containsKey);
  }

  /** Whether the file's top-level names are global, so that it must gain no import or export. */
  public boolean isScript(Unit unit) {
    return scripts.contains(unit);
  }

  public boolean isDeclaredByScript(String name) {
    return ofScripts.contains(name);
  }

  /** Whether Node gives each CommonJS file a variable of that name. */
  public static boolean isCommonJs(String name) {
    return COMMONJS.contains(name);
  }

  /** Whether the language or a declaration file has the name. */
  public boolean isBuiltIn(String name) {
    return LANGUAGE.contains(name) || library.globalValue(name) != null;
  }
}
