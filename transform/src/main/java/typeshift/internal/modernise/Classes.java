package typeshift.internal.modernise;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.flow.Loads;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Node;

/** Turns constructor functions and their prototypes into classes. */
public final class Classes {
  private final Program program;
  private final Loads loads;
  private final ValueFlow flow;
  private final Consumer<Message> report;
  private final Map<Node, Schedule> schedules = new HashMap<>();

  /** Those that can convert so far, each with the calls that its subclasses make of it. */
  private final Map<Constructor, List<Node>> convertible = new LinkedHashMap<>();

  private Classes(Program program, Consumer<Message> report) {
    this.program = program;
    this.loads = new Loads(program);
    this.flow = ValueFlow.thorough(program, loads);
    this.report = report;
  }

  /** The new text of each file that changes. What is left as it was is reported. */
  public static Map<Path, Patched> convert(Program program, Consumer<Message> report) {
    return new Classes(program, report).convert();
  }

  private Map<Path, Patched> convert() {
    List<Constructor> all = new ArrayList<>();
    for (Unit unit : program.units()) {
      if (unit.isMigrated() && !unit.syntax().dialect().isTypeScript()) {
        for (Symbol symbol : unit.bindings().symbols()) {
          Optional.ofNullable(Constructor.of(unit, symbol)).ifPresent(all::add);
        }
      }
    }
    all.forEach(this::consider);
    dropParentsOfFunctions();
    convertible.keySet().forEach(this::warnOfUsers);
    if (!all.isEmpty()) {
      String count = convertible.size() + " of " + all.size() + " constructors became classes";
      report.accept(Message.info("modernised", Place.of(program.project().root()), count));
    }
    Map<Unit, List<Constructor>> byUnit = new LinkedHashMap<>();
    for (Constructor constructor : convertible.keySet()) {
      byUnit.computeIfAbsent(constructor.unit, unused -> new ArrayList<>()).add(constructor);
    }
    Map<Path, Patched> texts = new LinkedHashMap<>();
    byUnit.forEach((unit, constructors) -> texts.put(unit.path(), write(unit, constructors)));
    return texts;
  }

  private void consider(Constructor constructor) {
    try {
      Placement.checkDeclaration(constructor);
      Schedule schedule =
          schedules.computeIfAbsent(constructor.list(), list -> new Schedule(list, flow));
      Prototypes.read(constructor, flow, schedule);
      Placement.check(constructor, schedule, loads.isInCycle(constructor.unit));
      List<Node> calls = new Callers(flow, constructor).check();
      for (Node function : constructor.functions()) {
        new Sloppy(constructor.unit.bindings(), flow).check(function);
      }
      convertible.put(constructor, calls);
    } catch (Obstacle obstacle) {
      refuse(constructor, obstacle);
    }
  }

  private void warnOfUsers(Constructor constructor) {
    if (new Callers(flow, constructor).isPublished()) {
      String text =
          "the package's users get objects of `%s`, whose methods `for…in` no longer lists";
      report.accept(
          Message.warning(
                  "exports-differ",
                  Place.of(constructor.symbol.declaration()),
                  text.formatted(constructor.name()))
              .withHelp("mention it in the release notes, or migrate without `--classes`"));
    }
  }

  /** A class can be the parent of classes alone, since a function calls it without {@code new}. */
  private void dropParentsOfFunctions() {
    for (int count = -1; count != convertible.size(); ) {
      count = convertible.size();
      Set<Node> superCalls = new HashSet<>();
      convertible.keySet().forEach(child -> superCalls.add(child.parentCall));
      for (Constructor parent : List.copyOf(convertible.keySet())) {
        convertible.getOrDefault(parent, List.of()).stream()
            .filter(call -> !superCalls.contains(call))
            .findFirst()
            .ifPresent(call -> refuse(parent, new Obstacle(call, "it is called without `new`")));
      }
    }
  }

  private void refuse(Constructor constructor, Obstacle obstacle) {
    convertible.remove(constructor);
    String outcome = "`" + constructor.name() + "` stays a function";
    report.accept(obstacle.explain(constructor.symbol.declaration(), outcome));
  }

  private static Patched write(Unit unit, List<Constructor> constructors) {
    Patchwork patchwork = new Patchwork(unit.syntax());
    List<Node> absorbed = new ArrayList<>();
    for (Constructor constructor : constructors) {
      ClassWriter.write(constructor, patchwork);
      absorbed.addAll(ClassWriter.absorbed(constructor));
    }
    SpareVariables.remove(unit, absorbed, patchwork);
    return patchwork.apply();
  }
}
