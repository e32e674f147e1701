package typeshift.internal.solve.typing;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.solve.Cause;
import typeshift.internal.solve.net.Atom;
import typeshift.internal.solve.net.Cell;
import typeshift.internal.solve.net.Known;
import typeshift.internal.solve.net.Obj;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;

/** Follows values back to where they start. */
record Causes(Typer typer) {
  private static final int MAX_ATOMS = 4;
  private static final int MAX_STEPS = 4;

  List<Cause> of(Cell cell) {
    Set<Cause> causes = new LinkedHashSet<>();
    Set<Integer> sorts = new HashSet<>();
    for (Atom atom : cell.atoms()) {
      if (sorts.size() < MAX_ATOMS && sorts.add(atom.sort())) {
        trace(cell, atom, causes);
      }
    }
    if (cell.atoms().isEmpty()) {
      causes.add(
          new Cause(
              cell.at,
              cell.isAssumed
                  ? "it comes from outside, and nothing that the code does with it tells its type"
                  : "no value that is known gets here"));
    }
    return List.copyOf(causes);
  }

  private void trace(Cell cell, Atom atom, Set<Cause> causes) {
    Cell at = cell;
    int steps = 0;
    for (Cell from = at.originOf(atom); from != null; from = at.originOf(atom)) {
      boolean isArgument = from.at.role() == Role.ARGUMENT;
      if (steps < MAX_STEPS
          && (isArgument || !from.name.isEmpty())
          && from.originOf(atom) != null) {
        causes.add(new Cause(from.at, isArgument ? "it is passed here" : describe(from)));
        steps++;
      }
      at = from;
    }
    causes.add(
        at.reason != null ? at.reason : new Cause(at.at, describe(atom) + " comes from here"));
  }

  private static String describe(Cell cell) {
    return switch (cell.holder) {
      case RESULT -> "`" + cell.name + "` returns it";
      case PROPERTY -> "the property `" + cell.name + "` holds it";
      default -> "`" + cell.name + "` holds it";
    };
  }

  private String describe(Atom atom) {
    if (atom instanceof Known known) {
      Type type = known.type() instanceof Type.Literal literal ? literal.base() : known.type();
      return "a value of type `" + Spelling.of(typer.resolved(type)) + "`";
    }
    return switch (((Obj) atom).form) {
      case ARRAY -> "an array";
      case FUNCTION -> "a function";
      case INSTANCE -> "an instance of `" + typer.classes.declarationOf((Obj) atom).name() + "`";
      default -> "an object";
    };
  }
}
