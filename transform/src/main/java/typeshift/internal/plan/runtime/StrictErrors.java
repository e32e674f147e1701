package typeshift.internal.plan.runtime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Statements;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Keeps a file as JavaScript if it has sloppy code that strict code has no way to say. */
public final class StrictErrors {
  private static final String FORBIDDEN = " is a syntax error in the strict code that tsc emits";

  private StrictErrors() {}

  /** The program, with each such file only read. */
  public static Program setAside(Program program, Consumer<Message> report) {
    List<Unit> units = new ArrayList<>();
    for (Unit unit : program.units()) {
      Map<Node, String> errors =
          unit.isMigrated() && !unit.root().has(Flag.STRICT) ? in(unit) : Map.of();
      errors.forEach((at, text) -> report.accept(error(at, text)));
      units.add(
          errors.isEmpty()
              ? unit
              : new Unit(unit.file().refused(), unit.syntax(), unit.bindings()));
    }
    return new Program(program.project(), units);
  }

  /** What is wrong at each such place. */
  static Map<Node, String> in(Unit unit) {
    Map<Node, String> errors = new LinkedHashMap<>();
    for (Node node : unit.syntax().nodes()) {
      if (node.is(Kind.WITH)) {
        errors.put(node, "`with`" + FORBIDDEN);
      } else if (node.is(Kind.FOR_IN)
          && !Statements.isListed(node)
          && LoopInitializers.declaratorWithValue(node) != null) {
        errors.put(node, "a first value in a `for…in` loop" + FORBIDDEN);
      }
    }
    return errors;
  }

  private static Message error(Node at, String text) {
    return Message.error("sloppy-only", Place.of(at), text + ", so the file stays")
        .withHelp(
            at.is(Kind.WITH)
                ? "name the object at each use of its properties"
                : "assign it before the loop");
  }
}
