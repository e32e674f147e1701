package typeshift.internal.infer.constraints;

import java.util.HashMap;
import java.util.Map;
import typeshift.internal.bind.Program;
import typeshift.internal.infer.engine.Basis;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** The one way by which evidence that is not the code's own flow gets into the network. */
public final class EvidenceIntake {
  /** What the code demands of the example objects that get to one slot. */
  private record StandIn(Obj demanded, Cell examples) {}

  private final Program program;
  private final Network net;
  private final Heap heap;
  private final Emitter emitter;
  private final Acceptor acceptor;
  private final Map<Cell, StandIn> standIns = new HashMap<>();

  EvidenceIntake(Program program, Network net, Heap heap, Emitter emitter, Acceptor acceptor) {
    this.program = program;
    this.net = net;
    this.heap = heap;
    this.emitter = emitter;
    this.acceptor = acceptor;
  }

  /** Bounds a slot by a type. */
  public void state(
      Cell slot, EvidenceSource.Bound bound, Type type, Certainty rank, Cause cause, Op at) {
    if (bound == EvidenceSource.Bound.UPPER) {
      acceptor.accept(slot, type, at);
      return;
    }
    slot.reason = cause;
    net.assuming(Basis.of(slot, rank), () -> emitter.emitWritten(type, slot));
  }

  /**
   * Admits values that are only examples of what a slot takes. The slot gets them as they are,
   * except for object literals: those it gets with the properties that the code asks for.
   */
  public void admit(Cell slot, Cell examples) {
    admit(slot, examples, 1);
  }

  private void admit(Cell slot, Cell examples, int depth) {
    net.watch(
        examples,
        atom -> {
          if (atom instanceof Obj obj
              && obj.is(Obj.Form.PLAIN)
              && obj.at.is(Kind.OBJECT)
              && isExample(obj.at)
              && depth <= Limits.LEVELS_OF_GUESSED_OBJECT) {
            net.add(standInAt(slot, depth).examples(), obj);
          } else {
            net.add(slot, atom, examples);
          }
        });
  }

  /** Whether the node is in a file that only shows how the project is used. */
  boolean isExample(Node node) {
    return program.unitOf(node).isEvidence();
  }

  private StandIn standInAt(Cell slot, int depth) {
    StandIn known = standIns.get(slot);
    if (known != null) {
      return known;
    }
    StandIn made = new StandIn(net.object(Obj.Form.PLAIN, slot.at), net.cell(slot.at));
    made.demanded().guessDepth = depth;
    standIns.put(slot, made);
    net.assuming(Basis.of(slot, Certainty.DEMANDED), () -> net.add(slot, made.demanded()));
    heap.eachDefined(
        made.demanded(),
        asked -> net.watch(made.examples(), Obj.Form.PLAIN, example -> admitPart(asked, example)));
    return made;
  }

  private void admitPart(PropertySlot asked, Obj example) {
    heap.eachDefined(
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
