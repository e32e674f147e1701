package typeshift.internal.modernise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.flow.Loads;
import typeshift.internal.flow.Referent;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Checks that no code can tell a file's exports from those of the ES module that it becomes. */
final class Namespaces {
  private final Program program;
  private final Loads loads;
  private final ValueFlow flow;

  /** For each object, the files whose exports it is. */
  private final Map<Referent, List<Unit>> exporters = new HashMap<>();

  Namespaces(Program program, Loads loads, ValueFlow flow) {
    this.program = program;
    this.loads = loads;
    this.flow = flow;
    for (Unit unit : program.units()) {
      for (Referent object : flow.exportsOf(unit)) {
        exporters.computeIfAbsent(object, unused -> new ArrayList<>()).add(unit);
      }
    }
  }

  /** After {@code export default}, {@code require} gives an object that holds the value. */
  void checkDefault(Unit unit, Node export) throws Obstacle {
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

  /** The exports of an ES module are fixed names, in their own order, beside a mark. */
  void checkNames(Unit unit) throws Obstacle {
    Referent around = flow.namespaceAround(unit);
    Obstacle.ifAny(
        around.usages(Act.READ).filter(usage -> usage.mayName("default")),
        "a default import of it would find nothing");
    List<Referent> seen =
        flow.exportsOf(unit).stream().flatMap(object -> object.heirs().stream()).toList();
    for (Referent object : flow.exportsOf(unit)) {
      for (Unit other : exporters.getOrDefault(object, List.of())) {
        if (!other.equals(unit)) {
          throw new Obstacle(other.root(), "another file exports its exports as its own");
        }
      }
    }
    Obstacle.ifAny(
        ValueFlow.all(seen, Act.CHANGED, Act.FROZEN, Act.SEALED, Act.CLOSED, Act.READ_ONLY)
            .filter(usage -> !isExport(usage.at(), unit)),
        "another file changes its exports");
    Obstacle.ifAny(
        ValueFlow.all(seen, Act.LISTED, Act.PRINTED),
        "another file lists its exports, whose order would change");
    Obstacle.ifAny(
        ValueFlow.all(seen, Act.READ).filter(usage -> usage.name().equals("__esModule")),
        "another file tests `__esModule`, which it would gain");
    Obstacle.ifAny(
        ValueFlow.all(seen, Act.ESCAPED), "its exports go to code that may list or change them");
  }

  private static boolean isExport(Node change, Unit unit) {
    return change.file().equals(unit.syntax()) && change.enclosingFunction().is(Kind.PROGRAM);
  }

  /** A function without a name gets that of its export. */
  void checkFunctionNames(CommonJs file) throws Obstacle {
    for (CommonJs.Export export : file.exports) {
      Node value = export.value();
      if ((value.kind().isFunction() || value.kind().isClass()) && value.find(Role.NAME) == null) {
        Obstacle.ifAny(
            flow.function(value)
                .usages(Act.READ, Act.PRINTED)
                .filter(usage -> usage.act() == Act.PRINTED || usage.name().equals("name")),
            "the `name` of a function is read, which an export would set");
      }
    }
  }
}
