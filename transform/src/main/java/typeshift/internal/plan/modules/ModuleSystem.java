package typeshift.internal.plan.modules;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.runtime.GlobalNames;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.project.EffectiveOptions;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Resolution;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** What kind of module each file is, and which syntax the project's tools can load. */
final class ModuleSystem {
  /** How a file shares names with others. */
  enum Format {
    /** Its top-level names are global. */
    SCRIPT,
    COMMONJS,
    /** It has {@code import} or {@code export}, or may have. */
    MODULE
  }

  /** These compile each file with Babel or SWC to an ES module, where `export =` has no meaning. */
  private static final Set<String> MODULES_ONLY =
      Set.of("react-scripts", "next", "gatsby", "expo", "react-native");

  private final Facts facts;
  private final GlobalNames globals;
  private final Set<Unit> clashing;
  private final CompilerOptions options;
  private final Set<String> dependencies;
  private final Map<Unit, Boolean> assigning = new HashMap<>();
  private final Set<String> ambientModules = new HashSet<>();

  ModuleSystem(Facts facts, GlobalNames globals) {
    this.facts = facts;
    this.globals = globals;
    this.clashing = ClashingScripts.in(facts.program(), globals);
    this.options = facts.program().project().options();
    PackageJson manifest = PackageJson.in(facts.program().project().root());
    this.dependencies = manifest == null ? Set.of() : manifest.dependencies().keySet();
    for (Unit unit : facts.program().units()) {
      for (Node statement : unit.root().children()) {
        Node name = statement.is(Kind.NAMESPACE) ? statement.find(Role.NAME) : null;
        if (name != null && name.is(Kind.STRING) && !unit.hasModuleSyntax()) {
          ambientModules.add(name.text());
        }
      }
    }
  }

  /** The names and patterns in the project's own {@code declare module} statements. */
  Set<String> ambientModules() {
    return ambientModules;
  }

  Facts facts() {
    return facts;
  }

  CompilerOptions options() {
    return options;
  }

  GlobalNames globals() {
    return globals;
  }

  boolean dependsOn(String name) {
    return dependencies.contains(name);
  }

  /** Whether the file is a page's script, and a module for tsc alone. */
  boolean hasOwnScope(Unit unit) {
    return clashing.contains(unit);
  }

  Format formatOf(Unit unit) {
    if (unit.hasModuleSyntax() || hasOwnScope(unit)) {
      return Format.MODULE;
    }
    if (globals.isScript(unit) || unit.syntax().dialect() == Dialect.DECLARATIONS) {
      return Format.SCRIPT;
    }
    boolean usesCommonJs =
        Stream.of("require", "module", "exports").anyMatch(unit.bindings().globals()::containsKey)
            || globals.isQuietCommonJs(unit);
    return switch (unit.file().loader()) {
      case NODE_MODULE -> Format.MODULE;
      case NODE_COMMONJS ->
          usesCommonJs || !unit.syntax().dialect().isTypeScript() ? Format.COMMONJS : Format.MODULE;
      default -> usesCommonJs ? Format.COMMONJS : Format.MODULE;
    };
  }

  /** Whether the file may gain {@code import x = require()} and {@code export =}. */
  boolean takesAssignments(Unit unit) {
    return assigning.computeIfAbsent(
        unit, it -> formatOf(it) == Format.COMMONJS && whyNoAssignments(it).isEmpty());
  }

  /** What rules those two forms out in the file; empty if nothing does. */
  String whyNoAssignments(Unit unit) {
    String own = ModuleVariable.obstacleIn(unit);
    if (!own.isEmpty()) {
      return own;
    }
    if (options.isOn("erasableSyntaxOnly")) {
      return "`erasableSyntaxOnly`";
    }
    if (FileNames.extension(unit.file().target()).equals(".cts")) {
      return "";
    }
    String module = options.effective().module();
    if (module.startsWith("es") || module.equals("system")) {
      String written = "`\"module\": \"" + module + "\"`";
      return options.word("module").isEmpty() ? written + ", which is tsc's default," : written;
    }
    return unit.file().loader() == ProjectFile.Loader.BUNDLER
        ? MODULES_ONLY.stream().filter(this::dependsOn).sorted().findFirst().orElse("")
        : "";
  }

  /**
   * Whether tsc would turn the file's imports into {@code require}, whatever {@code noEmit} says.
   */
  boolean emitsCommonJs(Unit unit) {
    boolean isInModulePackage = unit.file().loader() == ProjectFile.Loader.NODE_MODULE;
    return options.effective().outputOf(unit.file().target(), isInModulePackage)
        == EffectiveOptions.Output.COMMONJS;
  }

  /** Whether tsc takes a file without imports and exports for a module all the same. */
  boolean isAlwaysModule(Unit unit) {
    return options.effective().moduleDetection().equals("force")
        || FileNames.extension(unit.file().target()).matches("\\.[cm]ts");
  }

  /** Whether imports name TypeScript files by their own extension. */
  boolean namesSources() {
    return options.isOn("allowImportingTsExtensions")
        || options.isOn("rewriteRelativeImportExtensions");
  }

  /** Whether a bundler loads the file that does not look for {@code a.ts} under {@code a.js}. */
  boolean needsBareSpecifiers(Unit unit) {
    return unit.file().loader() == ProjectFile.Loader.BUNDLER
        && options.isForBundler()
        && MODULES_ONLY.stream().anyMatch(this::dependsOn);
  }

  /** Whether tsc knows what a {@code require} of the specifier gives. */
  boolean isTyped(Node specifier) {
    Resolution resolution = facts.program().resolve(specifier);
    if (resolution instanceof Resolution.Source source) {
      Unit target = facts.program().unitAt(source.path());
      return target != null && isTyped(target);
    }
    if (resolution instanceof Resolution.Json json) {
      return options.effective().resolveJsonModule() && json.path().startsWith(sourceRoot());
    }
    return resolution instanceof Resolution.Declarations
        || facts.library().module(specifier) != null;
  }

  /** Whether tsc can see what the file exports, once the result is written. */
  boolean isTyped(Unit target) {
    if (!target.isMigrated() && !target.syntax().dialect().isTypeScript()) {
      return options.effective().allowJs();
    }
    return formatOf(target) == Format.MODULE || (target.isMigrated() && takesAssignments(target));
  }

  /** Importing a file from above this folder would be an error, or would move all output down. */
  private Path sourceRoot() {
    return options.values().get("rootDir") instanceof String folder
        ? Path.of(folder)
        : facts.program().project().root();
  }

  /** The type of what a {@code require} of the specifier gives. */
  String moduleType(Node specifier) {
    return Texts.of(
        "moduleType",
        Texts.quoted(new EsImports(this).rewritten(facts.program().unitOf(specifier), specifier)));
  }
}
