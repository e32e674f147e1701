package typeshift.internal.modernise;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.flow.Forms;
import typeshift.internal.flow.Loads;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Turns CommonJS files into ES modules, and keeps the files that load them working. */
public final class EsModules {
  private final Program program;
  private final Loads loads;
  private final ValueFlow flow;
  private final Namespaces namespaces;
  private final Map<Unit, CommonJs> converted = new LinkedHashMap<>();
  private final Offers offers;
  private final EarlyLoading loading;

  private EsModules(Program program) {
    this.program = program;
    this.loads = new Loads(program);
    this.flow = ValueFlow.thorough(program, loads);
    this.namespaces = new Namespaces(program, loads, flow);
    this.offers = new Offers(program, flow, converted);
    this.loading = new EarlyLoading(program, flow);
  }

  /** The new text of each file that changes. What is left as it was is reported. */
  public static Map<Path, Patched> convert(Program program, Consumer<Message> report) {
    EsModules modules = new EsModules(program);
    List<Unit> all =
        program.units().stream()
            .filter(unit -> unit.isMigrated() && CommonJs.isUsedBy(unit))
            .toList();
    Map<Unit, CommonJs> accepted = new LinkedHashMap<>();
    for (Unit unit : all) {
      try {
        accepted.put(unit, modules.read(unit));
      } catch (Obstacle obstacle) {
        report.accept(obstacle.explain(unit.root(), "this file stays CommonJS"));
      }
    }
    modules.converted.putAll(accepted);
    accepted.values().forEach(file -> reportLeftovers(file, report));
    PublishedFiles.warnings(program.project(), accepted.values()).forEach(report);
    if (!all.isEmpty()) {
      String count = accepted.size() + " of " + all.size() + " CommonJS files became ES modules";
      report.accept(Message.info("modernised", Place.of(program.project().root()), count));
    }
    return modules.write();
  }

  private static void reportLeftovers(CommonJs file, Consumer<Message> report) {
    file.late.forEach(
        (call, reason) ->
            report.accept(
                Message.info("not-modernised", Place.of(call), "this `require` stays: " + reason)));
    for (Node use : file.leftovers) {
      String text = "this stays, and works as long as the file is compiled to CommonJS";
      report.accept(
          Message.info("not-modernised", Place.of(use), text)
              .withHelp("under `\"type\": \"module\"`, use `import.meta` or `createRequire`"));
    }
  }

  private CommonJs read(Unit unit) throws Obstacle {
    checkSettings(unit);
    CommonJs file = CommonJs.read(unit, flow, demandOn(unit));
    Node unseen = loads.unseenLoadOf(unit);
    if (unseen != null && !file.exports.isEmpty()) {
      throw new Obstacle(unseen, "it may be loaded by code that cannot be followed");
    }
    new Sloppy(unit.bindings(), flow).check(unit.root());
    Map<Node, String> late = loading.lateIn(file);
    file.requires.removeIf(late::containsKey);
    if (file.requires.isEmpty() && file.exports.isEmpty()) {
      throw late.entrySet().stream()
          .map(it -> new Obstacle(it.getKey(), it.getValue()))
          .findFirst()
          .orElse(new Obstacle(unit.root(), "it has nothing that could be an import or an export"));
    }
    file.late.putAll(late);
    if (loads.isInCycle(unit)) {
      throw new Obstacle(
          unit.root(), "it is in a cycle of modules, which see each other unfinished");
    }
    for (Node require : file.requires) {
      offers.check(require, unit.bindings());
    }
    if (file.form == CommonJs.Form.DEFAULT) {
      namespaces.checkDefault(unit, file.exports.get(0).statement());
    } else {
      namespaces.checkNames(unit);
    }
    namespaces.checkFunctionNames(file);
    return file;
  }

  private CommonJs.Demand demandOn(Unit unit) {
    try {
      namespaces.checkNames(unit);
    } catch (Obstacle toNames) {
      return CommonJs.Demand.SAME_OBJECT;
    }
    if (program.project().entries().contains(unit.path())) {
      return CommonJs.Demand.NAMES;
    }
    List<Node> requires =
        loads.specifiersOf(unit).stream().map(Node::parent).filter(it -> it.is(Kind.CALL)).toList();
    if (!requires.isEmpty() && requires.stream().allMatch(Forms::isDestructured)) {
      return CommonJs.Demand.ONLY_PARTS;
    }
    return requires.stream().anyMatch(it -> Forms.isDestructured(it) || Forms.isReceiver(it))
        ? CommonJs.Demand.NAMES
        : CommonJs.Demand.OBJECT;
  }

  private void checkSettings(Unit unit) throws Obstacle {
    CompilerOptions options = program.project().options();
    if (unit.syntax().dialect() == Dialect.SCRIPT) {
      throw new Obstacle(unit.root(), "its extension says so");
    }
    if (unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG) {
      throw new Obstacle(unit.root(), "a page loads it as a script");
    }
    if (unit.hasModuleSyntax()) {
      throw new Obstacle(unit.root(), "it mixes the two kinds of module, as only a bundler allows");
    }
    if (options.isOn("verbatimModuleSyntax") && !options.isForBundler()) {
      throw new Obstacle(unit.root(), "`verbatimModuleSyntax` allows no `import` in it");
    }
    boolean isEmitted = options.effective().emitsJavaScript();
    if (isEmitted
        ? options.effective().module().equals("preserve")
        : options.isOn("erasableSyntaxOnly") && !options.isForBundler()) {
      throw new Obstacle(unit.root(), "no compiler would turn its imports back into `require`");
    }
    if (!options.effective().esModuleInterop()) {
      throw new Obstacle(unit.root(), "a default import needs `esModuleInterop`, which is off");
    }
  }

  private Map<Path, Patched> write() {
    Map<Unit, Patchwork> patchworks = new LinkedHashMap<>();
    converted.forEach((unit, file) -> patchworks.put(unit, rewrite(file)));
    for (CommonJs file : converted.values()) {
      for (Node specifier : loads.specifiersOf(file.unit)) {
        Unit importer = program.unitOf(specifier);
        Node call = specifier.parent();
        if (file.form == CommonJs.Form.DEFAULT
            && (!converted.containsKey(importer) || converted.get(importer).late.containsKey(call))
            && !call.parent().is(Kind.EXPRESSION_STATEMENT)) {
          patchworks
              .computeIfAbsent(importer, unused -> new Patchwork(importer.syntax()))
              .replace(call.end() - 1, call.end(), pen -> pen.write(").default"));
        }
      }
    }
    Map<Path, Patched> texts = new LinkedHashMap<>();
    patchworks.forEach((unit, patchwork) -> texts.put(unit.path(), patchwork.apply()));
    return texts;
  }

  private Patchwork rewrite(CommonJs file) {
    Patchwork patchwork = new Patchwork(file.unit.syntax());
    FreshNames names = new FreshNames(file.unit);
    Node first = file.unit.root().children().get(0);
    if (first.is(Kind.EXPRESSION_STATEMENT)
        && first.child(Role.VALUE).text().equals("use strict")) {
      patchwork.removeStatement(first);
    }
    Map<Node, String> imported = new ImportWriter(program, file, offers, patchwork, names).write();
    new ExportWriter(file, patchwork, names, imported).write();
    return patchwork;
  }
}
