package typeshift.internal.plan.emit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.flow.Forms;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Packages;
import typeshift.internal.project.Resolution;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Where the {@code module} option makes a file load, or load others, in another way. */
final class ModuleOutput {
  private static final String FOLLOW_NODE = "set `module` to `nodenext` in tsconfig.json";

  private final Emitted file;
  private final Unit unit;
  private final Program program;
  private final String setting;

  private ModuleOutput(Emitted file) {
    this.file = file;
    this.unit = file.unit();
    this.program = file.facts().program();
    this.setting = file.setting("module", file.options().module());
  }

  static void check(Emitted file) {
    if (!file.unit().root().children().isEmpty()) {
      new ModuleOutput(file).check();
    }
  }

  private void check() {
    PackageJson owner = file.packages().around(file.folder());
    boolean isInModulePackage = owner != null && owner.isModule();
    boolean loadsAsModule =
        switch (FileNames.extension(unit.path())) {
          case ".mjs" -> true;
          case ".cjs" -> false;
          default -> isInModulePackage;
        };
    switch (file.options().outputOf(unit.file().target(), isInModulePackage)) {
      case COMMONJS -> {
        if (loadsAsModule) {
          checkModuleAsCommonJs();
        } else {
          checkDynamicImports();
          checkInterop();
          checkModuleSyntax();
        }
      }
      case ES_MODULE -> {
        if (!loadsAsModule) {
          checkCommonJsAsModule();
        }
      }
      case WRAPPED -> checkWrapped();
      case PRESERVED -> {}
    }
  }

  private void checkModuleAsCommonJs() {
    if (unit.hasModuleSyntax() || unit.isMigrated()) {
      file.warn(
          unit.root().children().get(0).firstLeaf(),
          "under " + setting + " tsc writes CommonJS, which Node will load as an ES module",
          FOLLOW_NODE);
    }
  }

  /** The file gains {@code export {}}, from typeshift or from tsc, beside its {@code require}. */
  private void checkCommonJsAsModule() {
    Node use = firstCommonJsName();
    boolean becomesModule =
        Specifiers.hasModuleSyntax(file.result())
            || file.options().moduleDetection().equals("force");
    if (use != null && !unit.hasModuleSyntax() && becomesModule) {
      file.warn(
          use,
          "under " + setting + " tsc writes an ES module, which has no `" + use.text() + "`",
          FOLLOW_NODE + ", or convert the file with --modules esm");
    }
  }

  private void checkWrapped() {
    Node use = firstCommonJsName();
    if (use != null && unit.isMigrated() && !file.options().module().equals("umd")) {
      file.warn(
          use, "under " + setting + " tsc writes a module that Node cannot load", FOLLOW_NODE);
    }
  }

  private @Nullable Node firstCommonJsName() {
    return Stream.of("require", "module", "exports", "__dirname", "__filename")
        .flatMap(name -> unit.bindings().globals().getOrDefault(name, List.of()).stream())
        .min(Comparator.comparingInt(Node::start))
        .orElse(null);
  }

  /** Node and Babel load every import first, but tsc leaves each {@code require} in its place. */
  private void checkModuleSyntax() {
    boolean hasRun = false;
    for (Node statement : unit.root().children()) {
      Node source = statement.find(Role.SOURCE);
      if (source != null && hasRun && !loadsQuietly(statement, source)) {
        file.warn(
            source,
            "under " + setting + " this is loaded here, and no longer before the code above it",
            "move it to the top of the file");
        break;
      }
      hasRun |= source == null && runsCode(statement);
    }
    unit.bindings().declaredIn(unit.root()).forEach(this::checkCallsOfImport);
    // tsc objects to it too, unless the author has silenced that.
    for (Node meta : file.all(Kind.META_PROPERTY)) {
      if (meta.text().equals("import.meta") && unit.syntax().text().contains("@ts-")) {
        file.warn(
            meta,
            "under " + setting + " tsc writes CommonJS, which has no `import.meta`",
            "rename the file to `.mjs`");
      }
    }
  }

  /**
   * tsc writes {@code (0, a.f)()} for a call of an imported name, but {@code a.f()} past a cast.
   */
  private void checkCallsOfImport(Symbol symbol) {
    if (!symbol.declaration().parent().is(Kind.IMPORT_NAMED)
        && !symbol.declaration().parent().is(Kind.IMPORT_DEFAULT)) {
      return;
    }
    symbol.references().stream()
        .filter(Forms::isCalled)
        .filter(
            use ->
                file.facts().solution().functionsAt(use).stream()
                    .anyMatch(it -> it.kind().isFunction() && Forms.usesThis(it)))
        .filter(use -> file.result().contains("(" + use.text() + " as "))
        .findFirst()
        .ifPresent(
            use ->
                file.warn(
                    use,
                    "under "
                        + setting
                        + " a cast makes the module's exports the `this` of this call",
                    "call it as `" + use.text() + ".call(undefined)`"));
  }

  /** One of Node's own modules has no effect, so it matters only to code above that uses it. */
  private boolean loadsQuietly(Node statement, Node source) {
    return Specifiers.isBuiltIn(source.text())
        && unit.bindings().declaredIn(unit.root()).stream()
            .filter(symbol -> statement.contains(symbol.declaration()))
            .flatMap(symbol -> symbol.references().stream())
            .allMatch(use -> use.start() > statement.start());
  }

  private static boolean runsCode(Node statement) {
    List<Node> effects = new ArrayList<>();
    statement.walk(
        node -> {
          if (node.is(Kind.CALL) || node.is(Kind.NEW) || node.is(Kind.ASSIGNMENT)) {
            effects.add(node);
          }
          return !node.kind().isFunction();
        });
    return !effects.isEmpty();
  }

  private void checkDynamicImports() {
    if (file.options().followsNode()) {
      return;
    }
    for (Node call : file.all(Kind.IMPORT_CALL)) {
      if (!requiresTheSame(call.children().get(0))) {
        file.warn(
            call,
            "under "
                + setting
                + " tsc turns `import()` into `require()`, which may load something else, or fail",
            FOLLOW_NODE);
      }
    }
  }

  private boolean requiresTheSame(Node specifier) {
    if (!specifier.is(Kind.STRING)) {
      return false;
    }
    String name = specifier.text();
    Unit target = program.imported(specifier);
    if (target != null && target.hasModuleSyntax()) {
      // Both are compiled alike, unless the extension keeps this one an ES module.
      return unit.hasModuleSyntax() && !FileNames.extension(target.path()).startsWith(".m");
    }
    // Without interop there is no `default`; with it, one that `__esModule` marks has its own.
    boolean readsDefault =
        unit.syntax().nodes(Kind.NAME).stream().anyMatch(it -> it.text().equals("default"));
    if (Specifiers.isBuiltIn(name)) {
      return file.options().esModuleInterop() || !readsDefault;
    } else if (target != null) {
      return !readsDefault;
    }
    PackageJson dependency =
        Specifiers.isRelative(name)
            ? null
            : file.packages().installed(Packages.nameIn(name), file.folder());
    return dependency != null
        && !readsDefault
        && !dependency.isModule()
        && !Json.print(dependency.fields().getOrDefault("exports", ""))
            .matches("(?s).*(\"import\"|\\.mjs).*");
  }

  /** Babel and the bundlers give a CommonJS module's whole value as its default export. */
  private void checkInterop() {
    if (file.options().esModuleInterop()) {
      return;
    }
    for (Node item : file.all(Kind.IMPORT_DEFAULT)) {
      Node source = item.parent().child(Role.SOURCE);
      Unit target = program.imported(source);
      boolean isCommonJs =
          target != null
              ? !target.hasModuleSyntax() && !target.syntax().text().contains("__esModule")
              : !(program.resolve(source) instanceof Resolution.Declarations);
      if (isCommonJs) {
        file.warn(
            item,
            "without `esModuleInterop` tsc reads `.default`, which a CommonJS module does not have",
            "switch on `esModuleInterop` in tsconfig.json");
      }
    }
  }
}
