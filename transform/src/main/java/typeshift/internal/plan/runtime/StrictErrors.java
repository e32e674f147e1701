package typeshift.internal.plan.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Keeps a file as JavaScript if it has sloppy code that strict code has no way to say. */
public final class StrictErrors {
  private StrictErrors() {}

  /** The program, with each such file only read. */
  public static Program setAside(Program program, Consumer<Message> report) {
    List<Unit> units = new ArrayList<>();
    for (Unit unit : program.units()) {
      List<Message> errors =
          unit.isMigrated() && !unit.root().has(Flag.STRICT) ? in(unit) : List.of();
      errors.forEach(report);
      units.add(
          errors.isEmpty()
              ? unit
              : new Unit(unit.file().refused(), unit.syntax(), unit.bindings()));
    }
    return new Program(program.project(), units);
  }

  private static List<Message> in(Unit unit) {
    List<Message> errors = new ArrayList<>();
    for (Node node : unit.syntax().nodes()) {
      if (node.is(Kind.WITH)) {
        errors.add(error(node, "`with`", "name the object at each use of its properties"));
      } else if (node.is(Kind.DECLARATOR)
          && node.parent().parent().is(Kind.FOR_IN)
          && node.parent().role() == Role.TARGET
          && node.find(Role.VALUE) != null) {
        errors.add(error(node, "a first value in a `for…in` loop", "assign it before the loop"));
      } else if (node.is(Kind.LABELLED)
          && ReservedWords.isKeyword(node.text())
          && !List.of("eval", "arguments").contains(node.text())) {
        errors.add(error(node, "the label `" + node.text() + "`", "rename it"));
      }
    }
    return errors;
  }

  private static Message error(Node at, String what, String help) {
    String text = what + " is a syntax error in the strict code that tsc emits, so the file stays";
    return Message.error("sloppy-only", Place.of(at), text).withHelp(help);
  }
}
