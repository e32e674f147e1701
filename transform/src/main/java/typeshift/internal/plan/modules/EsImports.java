package typeshift.internal.plan.modules;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.FlowFiles;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Resolution;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Keeps each import loading the same file, at the same time. */
final class EsImports {
  private static final Set<String> WITHOUT_EFFECTS = Set.of("react", "preact", "prop-types");

  private static final Pattern HAS_EXTENSION = Pattern.compile("\\.[jt]sx?$");

  private final ModuleSystem system;
  private final Map<Unit, List<Node>> imports = new HashMap<>();
  private final Map<List<Unit>, String> specifiers = new HashMap<>();

  EsImports(ModuleSystem system) {
    this.system = system;
  }

  void apply(Draft draft) {
    Unit unit = draft.unit();
    Set<Node> strings = new LinkedHashSet<>(Imports.of(unit));
    draft.nodes(Kind.CALL).stream()
        .map(unit.bindings()::loaderArgument)
        .filter(Objects::nonNull)
        .forEach(strings::add);
    for (Node specifier : strings) {
      String text = rewritten(unit, specifier);
      if (!text.equals(specifier.text())) {
        String quote = specifier.source().substring(0, 1);
        draft.add(
            Edits.respell(specifier, specifier.start(), specifier.end(), quote + text + quote)
                .as(Edit.Purpose.MODULE_FORM)
                .atRunTime("the file would not be found under the old name"));
      }
    }
    if (unit.syntax().dialect().isTypeScript() && !unit.isFlow()) {
      return;
    }
    if (!system.options().isOn("verbatimModuleSyntax")) {
      keepEffects(draft);
    }
    if (system.hasOwnScope(unit)) {
      draft.add(CommonExports.typeOnly(Edits.bottom(unit.syntax(), "\n" + Texts.of("ownScope"))));
    } else if (system.formatOf(unit) == ModuleSystem.Format.MODULE
        && !unit.hasModuleSyntax()
        && !FileNames.isDeclarations(unit.file().target())
        && !system.isAlwaysModule(unit)) {
      draft.add(
          Edits.bottom(unit.syntax(), "\n" + Texts.of("emptyExport"))
              .as(Edit.Purpose.MODULE_FORM)
              .atRunTime("tsc takes a file without imports and exports for a global script"));
    }
  }

  /** The specifier under which the project's tools find the file once it is renamed. */
  String rewritten(Unit user, Node specifier) {
    String text = specifier.text();
    if (specifier.parent().is(Kind.CALL)
        && Specifiers.isRelative(text)
        && system.facts().program().resolve(specifier) instanceof Resolution.Json json
        && system.isTyped(specifier)
        && !text.endsWith(".json")) {
      // Node tries this extension, and tsc does not.
      return Imports.between(user.path(), json.path());
    }
    Unit target = system.facts().program().imported(specifier);
    if (target != null && FileNames.isVue(target.path()) && !text.endsWith(".vue")) {
      // A bundler may try this extension, and vue-tsc does not.
      boolean isIndex = target.path().endsWith("index.vue") && !text.endsWith("index");
      return isIndex ? text.replaceFirst("/?$", "/index.vue") : text + ".vue";
    }
    if (target != null && target.isMigrated() && FlowFiles.isDeclarations(target.path())) {
      return text.endsWith(".flow") ? ofFlowTypes(user, target) : text;
    }
    if (target == null || !target.isMigrated() || !FileNames.isJavaScript(target.path())) {
      return text;
    }
    if (specifier.parent().is(Kind.CALL)
        && Specifiers.isRelative(text)
        && Emit.runsSources(user, system)) {
      return Imports.between(user.path(), target.file().target());
    }
    if (goesThroughManifest(user, text)) {
      return Imports.between(user.path(), target.path()).replaceFirst("\\.jsx?$", "");
    }
    String extension = FileNames.extension(target.path());
    if (!text.endsWith(extension) || !specifier.source().contains(text)) {
      return text;
    }
    String stem = text.substring(0, text.length() - extension.length());
    if (specifier.parent().is(Kind.CALL)) {
      // tsc leaves the argument of a plain `require` as it is.
      return extension.equals(".jsx") && target.file().loader() != ProjectFile.Loader.BUNDLER
          ? stem + ".js"
          : system.needsBareSpecifiers(user) && extension.startsWith(".j") ? stem : text;
    }
    if (system.namesSources() && Specifiers.isRelative(text)) {
      return stem + FileNames.extension(target.file().target());
    }
    if (system.needsBareSpecifiers(user) && extension.startsWith(".j")) {
      return stem;
    }
    boolean emitsPlain =
        !system.options().isOn("noEmit") && !system.options().word("jsx").equals("preserve");
    return extension.equals(".jsx") && emitsPlain ? stem + ".js" : text;
  }

  private String ofFlowTypes(Unit user, Unit types) {
    String extension = user.file().loader() == ProjectFile.Loader.NODE_MODULE ? ".js" : "";
    return Imports.between(user.path(), types.file().target()).replaceFirst("\\.tsx?$", extension);
  }

  /** tsc drops an import whose names are never used, and with it the loading of the module. */
  private void keepEffects(Draft draft) {
    Unit unit = draft.unit();
    Set<String> loaded = new HashSet<>();
    for (Node statement : unit.root().children()) {
      Node source = statement.find(Role.SOURCE);
      if (source == null
          || statement.has(Flag.TYPE_ONLY)
          || !loaded.add(source.text())
          || !isDropped(unit, statement)) {
        continue;
      }
      boolean isInert =
          WITHOUT_EFFECTS.contains(source.text())
              || Specifiers.isBuiltIn(source.text())
              || statement.find(Role.ATTRIBUTE) != null
              || statement.has(Flag.DEFERRED);
      if (!isInert) {
        String line = Texts.of("importForEffect", Texts.quoted(rewritten(unit, source)));
        draft.add(
            Edits.below(statement, line)
                .as(Edit.Purpose.MODULE_FORM)
                .atRunTime("tsc drops an import whose names are not used"));
      }
    }
  }

  private boolean isDropped(Unit unit, Node statement) {
    List<Node> items = statement.children(Role.ITEM);
    if (items.isEmpty()) {
      String head =
          unit.syntax().text().substring(statement.start(), statement.child(Role.SOURCE).start());
      return head.contains("{");
    }
    return statement.is(Kind.IMPORT)
        && items.stream()
            .map(item -> unit.bindings().symbolOf(item.child(Role.NAME)))
            .allMatch(
                symbol ->
                    symbol == null
                        || (symbol.references().isEmpty() && !isJsxFactory(unit, symbol)));
  }

  /** A specifier of the home for the user: the one that it has, or one in the same style. */
  String specifier(Unit user, Unit home) {
    return specifiers.computeIfAbsent(List.of(user, home), unused -> findSpecifier(user, home));
  }

  private String findSpecifier(Unit user, Unit home) {
    boolean withExtensions = user.file().loader() == ProjectFile.Loader.NODE_MODULE;
    for (Node own : imports.computeIfAbsent(user, Imports::of)) {
      Unit target = system.facts().program().imported(own);
      if (home.equals(target) && !own.parent().is(Kind.IMPORT_CALL)) {
        return rewritten(user, own);
      }
      withExtensions =
          withExtensions || (target != null && HAS_EXTENSION.matcher(rewritten(user, own)).find());
    }
    String path = Imports.between(user.path(), home.file().target());
    if (system.namesSources() && !FileNames.isDeclarations(home.path()) && withExtensions) {
      return path;
    }
    String emitted = path.replaceFirst("(\\.d)?\\.([cm]?)[jt]sx?$", ".$2js");
    return withExtensions ? emitted : emitted.replaceFirst("\\.js$", "");
  }

  /** Whether the specifier names the package's own folder, whose `main` moves to tsc's output. */
  private boolean goesThroughManifest(Unit user, String text) {
    return Specifiers.isRelative(text)
        && system.options().values().containsKey("outDir")
        && system
            .facts()
            .program()
            .project()
            .root()
            .equals(FileNames.resolve(FileNames.folder(user.path()), text));
  }

  private boolean isJsxFactory(Unit unit, Symbol symbol) {
    String factory =
        system.options().values().get("jsxFactory") instanceof String name ? name : "React";
    return system.options().word("jsx").equals("react")
        && (factory + ".").startsWith(symbol.name() + ".")
        && !unit.syntax().nodes(Kind.JSX_ELEMENT).isEmpty();
  }
}
