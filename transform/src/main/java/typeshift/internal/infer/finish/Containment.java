package typeshift.internal.infer.finish;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Body;

/** Which objects and functions hold a value, and so would have to share its type parameter. */
final class Containment {

  private final Flow flow;
  private final Map<Atom, List<Atom>> containers = new HashMap<>();

  Containment(Flow flow) {
    this.flow = flow;
    Set<Atom> seen = new HashSet<>();
    flow.mapTrees
        .byNode()
        .forEach((node, tree) -> tree.data().values().forEach(data -> note(data, node, seen)));
    for (Obj obj : flow.net.objects()) {
      Atom container = Typer.representative(obj);
      obj.slots.values().stream()
          .filter(it -> !it.isShared)
          .forEach(it -> note(it.stored, container, seen));
      if (obj.entries != null) {
        note(obj.entries.stored, container, seen);
      }
      if (obj.callable != null) {
        obj.callable.passed.forEach(cell -> note(cell, obj, seen));
        obj.callable.spread.forEach(spread -> note(spread.elements(), obj, seen));
        note(obj.callable.result, obj, seen);
        Body body = obj.callable.body;
        if (body != null && !flow.helpers.isCopy(obj.callable)) {
          body.parameters().forEach(it -> note(flow.frames.cell(it), obj, seen));
        }
      }
    }
  }

  private void note(Cell cell, Atom container, Set<Atom> seen) {
    for (Atom atom : cell.atoms()) {
      if (!atom.is(Sort.PRIMITIVE | Sort.NULLISH)) {
        containers
            .computeIfAbsent(Typer.representative(atom), unused -> new ArrayList<>())
            .add(container);
        if (atom instanceof Known known && seen.add(known)) {
          flow.knowns
              .variablesIn(known.type())
              .forEach(it -> note(Objects.requireNonNull(flow.knowns.cellOf(it)), known, seen));
        }
      }
    }
  }

  /** The atom and all that contains it, short of its function; null if that is too much. */
  @Nullable Set<Atom> holdersOf(Atom atom, Callable owner) {
    Set<Atom> found = new LinkedHashSet<>(List.of(atom));
    Deque<Atom> pending = new ArrayDeque<>(found);
    for (Atom next = pending.poll(); next != null; next = pending.poll()) {
      for (Atom container : containers.getOrDefault(next, List.of())) {
        boolean ends =
            container instanceof Obj obj
                && (obj.is(Obj.Form.NAMESPACE)
                    || (obj.callable != null
                        && obj.callable.body != null
                        && !isInside(obj, owner)));
        if (!ends
            && found.add(container)
            && !(container instanceof Obj obj
                && obj.is(Obj.Form.INSTANCE)
                && !isLink(obj, owner))) {
          pending.add(container);
        }
      }
      if (found.size() > Limits.HOLDERS_OF_GENERIC_VALUE) {
        return null;
      }
    }
    return found;
  }

  /** A small class of the same file, such as a list's node, is as generic as what it is part of. */
  boolean isLink(Obj instance, Callable owner) {
    return !owner.homes.contains(instance)
        && instance.at.file() == owner.result.at.file()
        && canBeGeneric(instance)
        && instance.slots.values().stream().noneMatch(it -> it.isShared);
  }

  boolean canBeGeneric(Obj instance) {
    return instance.original == null
        && instance.children.isEmpty()
        && flow.library.writtenTypeParameters(instance.at).isEmpty();
  }

  private static boolean isInside(Obj function, Callable owner) {
    return function.callable != owner && owner.result.at.contains(function.at);
  }
}
