package typeshift.internal.infer.heuristics;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;

/** The functions that other code can call with values that the project never shows. */
public final class Boundary {
  /**
   * What some files' exports lead to: the functions and objects that go out, and the objects that
   * come in.
   *
   * @param continuations the functions that callers' own functions are given to call
   */
  record Reach(
      Set<Callable> functions, Set<Callable> continuations, Set<Obj> outgoing, Set<Obj> incoming) {}

  private final Flow flow;
  private @Nullable Reach exported;
  private @Nullable Reach offered;

  public Boundary(Flow flow) {
    this.flow = flow;
  }

  /** Drops what was found so far, since values have moved on and more may be reached by now. */
  public void forget() {
    exported = null;
    offered = null;
  }

  /** Whether another file can get hold of the function. */
  boolean isExported(Callable function) {
    if (exported == null) {
      exported = reachedFrom(flow.program.units(), false);
    }
    return exported.functions().contains(function);
  }

  /**
   * What the package's entry points lead to by now. Without any, the files that nothing imports
   * count.
   */
  Reach ofPackage() {
    List<Unit> entries =
        flow.program.project().entries().stream()
            .map(flow.program::unitAt)
            .filter(Objects::nonNull)
            .toList();
    return reachedFrom(entries.isEmpty() ? unimported() : entries, true);
  }

  private List<Unit> unimported() {
    Set<Unit> units = new LinkedHashSet<>(flow.program.units());
    for (Frame frame : flow.frames.bases()) {
      for (Op op : flow.program.isExample(frame.body.unit()) ? List.<Op>of() : frame.body.ops()) {
        if (op.is(Code.IMPORT)) {
          units.remove(flow.program.imported(op.node()));
        }
      }
    }
    return List.copyOf(units);
  }

  private Reach reachedFrom(List<Unit> units, boolean followsCallbacks) {
    Reach reach =
        new Reach(new HashSet<>(), new HashSet<>(), new HashSet<>(), new LinkedHashSet<>());
    Set<Atom> containers = new HashSet<>();
    Deque<Atom> pending = new ArrayDeque<>();
    units.forEach(unit -> pending.addAll(flow.modules.exportsOf(unit).atoms()));
    for (Atom atom = pending.poll(); atom != null; atom = pending.poll()) {
      if (followsCallbacks && atom instanceof Known known && containers.add(known)) {
        flow.knowns
            .variablesIn(known.type())
            .forEach(it -> pending.addAll(Objects.requireNonNull(flow.knowns.cellOf(it)).atoms()));
      } else if (atom instanceof Obj obj && reach.outgoing().add(obj)) {
        if (followsCallbacks) {
          Stream.ofNullable(obj.entries).forEach(slot -> pending.addAll(slot.stored.atoms()));
        }
        obj.slots.values().stream()
            .filter(slot -> !slot.name.startsWith("_") && !slot.name.startsWith("#"))
            .forEach(slot -> pending.addAll(slot.stored.atoms()));
        pending.addAll(obj.parents);
        if (obj.partner != null) {
          pending.add(obj.partner);
        }
        if (obj.callable != null) {
          reach.functions().add(obj.callable);
          pending.addAll(obj.callable.result.atoms());
          Body body = obj.callable.body;
          if (body != null) {
            // What one copy of a factory made is declared as the closure itself is.
            pending.add(flow.frames.base(body).function);
          }
          if (followsCallbacks && body != null && !body.hasFailed()) {
            body.parameters().forEach(it -> comesIn(flow.frames.cell(it), reach, pending));
          }
        }
      }
    }
    return reach;
  }

  /** Notes the caller's objects in a cell. What a caller's function is given goes out again. */
  private void comesIn(Cell cell, Reach reach, Deque<Atom> outgoing) {
    Deque<Cell> pending = new ArrayDeque<>(List.of(cell));
    for (Cell next = pending.poll(); next != null; next = pending.poll()) {
      for (Atom atom : next.atoms()) {
        if (atom instanceof Obj obj && obj.isGuessed() && reach.incoming().add(obj)) {
          obj.slots.values().forEach(slot -> pending.add(slot.stored));
          if (obj.entries != null) {
            pending.add(obj.entries.stored);
          }
          if (obj.callable != null) {
            pending.add(obj.callable.result);
            for (Site site : obj.callable.sites) {
              Stream.concat(Stream.ofNullable(site.receiver), site.arguments.stream())
                  .forEach(it -> outgoing.addAll(it.atoms()));
              site.arguments.stream()
                  .flatMap(it -> it.objects(Obj.Form.FUNCTION).stream())
                  .forEach(it -> reach.continuations().add(it.callable));
            }
          }
        }
      }
    }
  }

  /** Whether other packages can call it. */
  boolean isPublic(Callable function) {
    return offered().functions().contains(function);
  }

  /** Whether other packages can get hold of the object. */
  boolean goesOut(Obj obj) {
    return offered().outgoing().contains(obj);
  }

  /** The objects and functions that other packages supply. */
  Set<Obj> supplied() {
    return offered().incoming();
  }

  private Reach offered() {
    if (offered == null) {
      offered = ofPackage();
    }
    return offered;
  }
}
