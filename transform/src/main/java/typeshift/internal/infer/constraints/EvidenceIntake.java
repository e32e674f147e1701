package typeshift.internal.infer.constraints;

import java.util.HashMap;
import java.util.Map;
import typeshift.internal.infer.engine.Basis;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.ir.Op;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** The one way by which evidence that is not the code's own flow gets into the network. */
public final class EvidenceIntake {
  /** What the code demands of the example objects that get to one slot. */
  private record StandIn(Obj demanded, Cell examples) {}

  private final Flow flow;
  private final Map<Cell, StandIn> standIns = new HashMap<>();

  EvidenceIntake(Flow flow) {
    this.flow = flow;
  }

  /** Bounds a slot by a type. */
  public void state(
      Cell slot, EvidenceSource.Bound bound, Type type, Certainty rank, Cause cause, Op at) {
    if (bound == EvidenceSource.Bound.UPPER) {
      flow.acceptor.accept(slot, type, at);
      return;
    }
    slot.reason = cause;
    flow.net.assuming(Basis.of(slot, rank), () -> flow.emitter.emitWritten(type, slot));
  }

  /**
   * Admits values that are only examples of what a slot takes. The slot gets them as they are,
   * except for object literals: those it gets with the properties that the code asks for.
   */
  public void admit(Cell slot, Cell examples) {
    admit(slot, examples, 1);
  }

  private void admit(Cell slot, Cell examples, int depth) {
    flow.net.watch(
        examples,
        atom -> {
          if (atom instanceof Obj obj
              && obj.is(Obj.Form.PLAIN)
              && obj.at.is(Kind.OBJECT)
              && isExample(obj.at)
              && depth <= Limits.LEVELS_OF_GUESSED_OBJECT) {
            flow.net.add(standInAt(slot, depth).examples(), obj);
          } else {
            flow.net.add(slot, atom, examples);
          }
        });
  }

  /** Whether the node is in a file that only shows how the project is used. */
  boolean isExample(Node node) {
    return flow.program.unitOf(node).file().use() == ProjectFile.Use.EVIDENCE;
  }

  private StandIn standInAt(Cell slot, int depth) {
    StandIn known = standIns.get(slot);
    if (known != null) {
      return known;
    }
    StandIn made = new StandIn(flow.net.object(Obj.Form.PLAIN, slot.at), flow.net.cell(slot.at));
    made.demanded().guessDepth = depth;
    standIns.put(slot, made);
    flow.net.assuming(
        Basis.of(slot, Certainty.DEMANDED), () -> flow.net.add(slot, made.demanded()));
    flow.heap.eachDefined(
        made.demanded(),
        asked ->
            flow.net.watch(made.examples(), Obj.Form.PLAIN, example -> admitPart(asked, example)));
    return made;
  }

  private void admitPart(PropertySlot asked, Obj example) {
    flow.heap.eachDefined(
        example,
        given -> {
          if (asked.isEntries()
              ? asked.owner.defined(given.name) == null
              : given.name.equals(asked.name)) {
            admit(asked.stored, given.stored, asked.owner.guessDepth + 1);
          }
        });
    if (!asked.isEntries() && example.defined(asked.name) == null) {
      asked.optional = true;
    }
  }
}
