package typeshift.internal.modernise;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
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
  private static final Pattern CHANGES_FIRST = Pattern.compile("Object\\.(assign|definePropert.*)");

  private static final Pattern LISTS_FIRST =
      Pattern.compile("Object\\.(keys|values|entries|getOwnPropertyNames)|JSON\\.stringify");

  private final Program program;
  private final Loads loads;
  private final Uses uses;
  private final Map<Unit, CommonJs> converted = new LinkedHashMap<>();
  private final Offers offers;

  private EsModules(Program program) {
    this.program = program;
    this.loads = new Loads(program);
    this.uses = new Uses(program, loads);
    this.offers = new Offers(program, converted);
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
    if (!all.isEmpty()) {
      String count = accepted.size() + " of " + all.size() + " CommonJS files became ES modules";
      report.accept(Message.info("modernised", Place.of(program.project().root()), count));
    }
    return modules.write();
  }

  private CommonJs read(Unit unit) throws Obstacle {
    checkSettings(unit);
    Uses.Trail trail = uses.follow(requiresOf(unit));
    CommonJs file = CommonJs.read(unit, demandOn(unit, trail));
    Sloppy.check(unit.root(), unit.bindings());
    LoadOrder.check(file);
    if (loads.isInCycle(unit)) {
      throw new Obstacle(
          unit.root(), "it is in a cycle of modules, which see each other unfinished");
    }
    for (Node require : file.requires) {
      offers.check(require, unit.bindings());
    }
    if (file.form == CommonJs.Form.DEFAULT) {
      checkDefault(unit, file.exports.get(0).statement());
    } else {
      checkNamespace(unit, trail);
    }
    return file;
  }

  private List<Node> requiresOf(Unit unit) {
    return loads.specifiersOf(unit).stream()
        .map(Node::parent)
        .filter(it -> it.is(Kind.CALL))
        .toList();
  }

  private CommonJs.Demand demandOn(Unit unit, Uses.Trail trail) {
    List<Node> requires = requiresOf(unit);
    if (trail.ends().stream().anyMatch(EsModules::isListed)) {
      return CommonJs.Demand.LISTING;
    }
    if (program.project().entries().contains(unit.path())) {
      return CommonJs.Demand.NAMES;
    }
    if (!requires.isEmpty() && requires.stream().allMatch(Forms::isDestructured)) {
      return CommonJs.Demand.ONLY_PARTS;
    }
    return requires.stream().anyMatch(it -> Forms.isDestructured(it) || Forms.isReceiver(it))
        ? CommonJs.Demand.NAMES
        : CommonJs.Demand.OBJECT;
  }

  private static boolean isListed(Node use) {
    return use.parent().is(Kind.FOR_IN)
        || (Forms.isFirstArgument(use)
            && LISTS_FIRST.matcher(Forms.calleeName(use.parent())).matches());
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
    if (options.values().containsKey("esModuleInterop") && !options.isOn("esModuleInterop")) {
      throw new Obstacle(unit.root(), "a default import needs `esModuleInterop`, which is off");
    }
  }

  /** After {@code export default}, {@code require} gives an object that holds the value. */
  private void checkDefault(Unit unit, Node export) throws Obstacle {
    List<Node> specifiers = loads.specifiersOf(unit);
    if (specifiers.isEmpty() || program.project().entries().contains(unit.path())) {
      throw new Obstacle(export, "code outside the project would find this value under `default`");
    }
    for (Node specifier : specifiers) {
      Unit importer = program.unitOf(specifier);
      if (!specifier.parent().is(Kind.CALL)
          || !importer.isMigrated()
          || importer.syntax().dialect().isTypeScript()) {
        throw new Obstacle(
            specifier, "a file that is not rewritten would find its value under `default`");
      }
    }
  }

  /** The exports of an ES module cannot be changed from outside, and are marked as such. */
  private void checkNamespace(Unit unit, Uses.Trail trail) throws Obstacle {
    for (Node specifier : loads.specifiersOf(unit)) {
      if (specifier.parent().children().get(0).is(Kind.IMPORT_DEFAULT)) {
        throw new Obstacle(specifier, "a default import of it would find nothing");
      }
    }
    if (!trail.modules().isEmpty()) {
      throw new Obstacle(trail.modules().get(0), "another file exports its exports as its own");
    }
    for (Node use : trail.ends()) {
      if ((Forms.isReceiver(use) && Forms.isChanged(use.parent()))
          || (Forms.isFirstArgument(use)
              && CHANGES_FIRST.matcher(Forms.calleeName(use.parent())).matches())) {
        throw new Obstacle(use, "another file changes its exports");
      }
      if (isListed(use)) {
        throw new Obstacle(use, "another file lists its exports, whose order would change");
      }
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
            && !converted.containsKey(importer)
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
