package typeshift.internal.infer.constraints;

import typeshift.internal.infer.engine.Basis;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.types.Type;

/** The one way by which evidence that is not the code's own flow gets into the network. */
public final class EvidenceIntake {

  private final Network net;
  private final Emitter emitter;
  private final Acceptor acceptor;

  EvidenceIntake(Network net, Emitter emitter, Acceptor acceptor) {
    this.net = net;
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
   * Adds a kind of value that an example shows. It has the rank of a guess, so it withdraws no
   * other.
   */
  public void admit(Cell slot, Type type) {
    net.assuming(Basis.of(slot, Certainty.GUESSED), () -> emitter.emitWritten(type, slot));
  }
}
