package typeshift.internal.infer.heuristics;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Group;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** Numbers the kinds of value in cells, so that two cells with like values get equal sets. */
final class ValueKinds {

  private record Level(Cell cell, int depth) {}

  /** The kind of an array's element, or of a function's result. */
  private record Inner(int kind) {}

  private final Flow flow;
  private final Map<Object, Integer> numbers = new HashMap<>();
  private final Map<Group, Integer> ofGroups = new HashMap<>();
  private final Map<Level, Set<Integer>> known = new HashMap<>();

  ValueKinds(Flow flow) {
    this.flow = flow;
  }

  Set<Integer> of(Cell cell) {
    return of(cell, 0);
  }

  private Set<Integer> of(Cell cell, int depth) {
    Set<Integer> kinds = known.get(new Level(cell, depth));
    if (kinds == null) {
      kinds = new HashSet<>();
      for (Atom atom : cell.atoms()) {
        add(atom, cell.at, depth, kinds);
      }
      known.put(new Level(cell, depth), kinds);
    }
    return kinds;
  }

  private void add(Atom atom, Node at, int depth, Set<Integer> kinds) {
    if (atom instanceof Known it && it.type() instanceof Type.ArrayOf array) {
      Cell elements = flow.knowns.cellOf(array.element());
      addInner(
          elements == null ? flow.net.cellOf(at, flow.knowns.of(array.element())) : elements,
          depth,
          kinds);
    } else if (atom instanceof Known it && !atom.is(Sort.NULLISH)) {
      kinds.add(numberOf(it.type() instanceof Type.Literal literal ? literal.base() : it.type()));
    } else if (atom instanceof Obj obj && (obj.is(Obj.Form.ARRAY) || isDictionary(obj))) {
      if (obj.entries != null) {
        addInner(obj.entries.seen, depth, kinds);
      }
    } else if (atom instanceof Obj obj && obj.callable != null && obj.partner == null) {
      kinds.add(numberOf(Obj.Form.FUNCTION));
      addInner(obj.callable.result, depth, kinds);
    } else if (atom instanceof Obj obj) {
      kinds.add(
          obj.is(Obj.Form.PLAIN)
              ? ofGroups.computeIfAbsent(obj.group, it -> numberOf(Set.copyOf(it.names())))
              : numberOf(obj));
    }
  }

  private static boolean isDictionary(Obj obj) {
    return obj.is(Obj.Form.PLAIN)
        && obj.group.names().isEmpty()
        && obj.entries != null
        && !obj.entries.seen.isVacant();
  }

  private void addInner(Cell inner, int depth, Set<Integer> kinds) {
    if (depth < Limits.LEVELS_OF_COMPARED_ARGUMENT) {
      of(inner, depth + 1).forEach(kind -> kinds.add(numberOf(new Inner(kind))));
    }
  }

  private int numberOf(Object kind) {
    return numbers.computeIfAbsent(kind, unused -> numbers.size());
  }
}
