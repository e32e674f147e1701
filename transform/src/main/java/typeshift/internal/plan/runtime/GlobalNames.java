package typeshift.internal.plan.runtime;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Library;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Who declares the names that a file uses without declaring them. */
public final class GlobalNames {
  private static final Set<String> COMMONJS =
      Set.of("require", "module", "exports", "__dirname", "__filename");
  private static final Set<String> LANGUAGE = Set.of("arguments", "undefined", "globalThis");

  private final Library library;

  /** Vite does, so that a top-level {@code this} was undefined all along. */
  private final boolean loadsAllAsModules;

  private final Set<Unit> scripts = new HashSet<>();
  private final Set<Unit> forPages = new HashSet<>();
  private final Set<Unit> required = new HashSet<>();
  private final Set<String> ofScripts = new HashSet<>();
  private final Set<String> wanted = new HashSet<>();

  /** Finds the files that share the global scope, and what they declare there. */
  public GlobalNames(Program program, Library library) {
    this.library = library;
    PackageJson manifest = PackageJson.in(program.project().root());
    this.loadsAllAsModules = manifest != null && manifest.dependencies().containsKey("vite");

    program.units().forEach(unit -> wanted.addAll(unit.bindings().globals().keySet()));
    boolean mayStayScripts =
        !program.project().options().effective().moduleDetection().equals("force");
    Set<String> wantedByPlainFiles = new HashSet<>();
    for (Unit unit : program.units()) {
      for (Node string : unit.syntax().nodes(Kind.STRING)) {
        Node callee = string.role() == Role.ARGUMENT ? string.parent().find(Role.CALLEE) : null;
        if (callee != null && unit.bindings().isGlobal(callee, "require")) {
          required.add(program.imported(string));
        }
      }
      if (isPlain(unit)) {
        unit.bindings()
            .globals()
            .forEach(
                (name, uses) -> {
                  if (uses.stream().noneMatch(Targets::isAssigned)) {
                    wantedByPlainFiles.add(name);
                  }
                });
      }
    }
    // tsc does not see what a page declares inline.
    for (Unit unit : program.units().stream().filter(it -> !it.syntax().isEmbedded()).toList()) {
      List<String> names =
          unit.bindings().declaredIn(unit.root()).stream().map(Symbol::name).toList();
      // A page that we were not shown may load the file, and others rely on it.
      boolean isForPage =
          switch (unit.file().loader()) {
            case SCRIPT_TAG -> !unit.hasModuleSyntax();
            case BUNDLER -> isPlain(unit) && declaresAny(names, wanted);
            case NODE_COMMONJS ->
                isPlain(unit)
                    && !required.contains(unit)
                    && !FileNames.isTest(unit.path(), program.project().root())
                    && (declaresAny(names, wantedByPlainFiles)
                        || unit.bindings().globals().containsKey("document"));
            case NODE_MODULE -> false;
          };
      if (isForPage) {
        forPages.add(unit);
        if (mayStayScripts || unit.file().loader() != ProjectFile.Loader.NODE_COMMONJS) {
          scripts.add(unit);
          ofScripts.addAll(names);
        }
      }
    }
  }

  private boolean declaresAny(List<String> names, Set<String> used) {
    return names.stream().anyMatch(it -> used.contains(it) && !isBuiltIn(it));
  }

  /** Whether nothing in the file shows a module system. */
  private static boolean isPlain(Unit unit) {
    return !unit.hasModuleSyntax()
        && COMMONJS.stream().noneMatch(unit.bindings().globals()::containsKey);
  }

  /** Whether the file was written for the global scope of a page, whatever tsc makes of it. */
  public boolean isForPage(Unit unit) {
    return forPages.contains(unit);
  }

  /** Whether a file that names neither {@code require} nor its exports is CommonJS all the same. */
  public boolean isQuietCommonJs(Unit unit) {
    return !unit.syntax().dialect().isTypeScript()
        && (required.contains(unit)
            || unit.bindings().lookup("exports", unit.root()) != null
            || unit.topLevelReturn() != null
            || Stream.concat(
                    unit.syntax().nodes(Kind.THIS).stream(),
                    unit.bindings().globals().getOrDefault("arguments", List.of()).stream())
                .anyMatch(use -> Unit.isTopLevelThis(use) && !loadsAllAsModules));
  }

  /** Whether the file's top-level names are global, so that it must gain no import or export. */
  public boolean isScript(Unit unit) {
    return scripts.contains(unit);
  }

  /** Whether some file uses the name without declaring it. */
  boolean isUsedAsGlobal(String name) {
    return wanted.contains(name);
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
