package typeshift.internal.infer.constraints;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Basis;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** The one way by which evidence that is not the code's own flow gets into the network. */
public final class EvidenceIntake {

  private record Shown(Cell slot, Atom atom) {}

  private final Network net;
  private final Emitter emitter;
  private final Acceptor acceptor;
  private final Map<Shown, Cause> shown = new HashMap<>();
  private final Map<Cell, Integer> proven = new HashMap<>();
  private final Map<Cell, Cause> notes = new HashMap<>();
  private final Map<Node, Cause> settled = new HashMap<>();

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

  /** Adds a value that was seen, with a cause of its own beside that of the slot's other values. */
  public void show(Cell slot, Atom atom, Certainty rank, Cause cause) {
    shown.put(new Shown(slot, atom), cause);
    net.assuming(Basis.of(slot, rank), () -> net.add(slot, atom));
  }

  /** Notes that the code has worked with values of these sorts in the slot. */
  public void prove(Cell slot, int sorts) {
    proven.merge(slot, sorts, (some, more) -> some | more);
  }

  /**
   * The sorts that the slot's type must keep, however little use the code seems to have for them.
   */
  public int provenIn(Cell slot) {
    return proven.getOrDefault(slot, 0);
  }

  /** Makes the type that is given for a holder exact: no value of the code's adds to it. */
  void settle(Node holder, Cause cause) {
    settled.put(holder, cause);
  }

  /** Why the type of a holder, or of the name in one, is {@link #settle settled}; else null. */
  @Nullable Cause settledAt(Node node) {
    return settled.get(node.role() == Role.TARGET ? node.parent() : node);
  }

  /** Adds to the explanation of a slot, and not to its type. */
  public void note(Cell slot, Cause cause) {
    notes.put(slot, cause);
  }

  /** The cause of a value that was {@link #show shown}; null for any other. */
  public @Nullable Cause causeOf(Cell slot, Atom atom) {
    return shown.isEmpty() ? null : shown.get(new Shown(slot, atom));
  }

  /** Whether the slot has the value only because it was shown, there or on the way there. */
  public boolean isOnlyShown(Cell slot, Atom atom) {
    Cell source = shown.isEmpty() || !slot.holds(atom) ? null : slot.basisOf(atom).gap;
    return source != null && causeOf(source, atom) != null;
  }

  public @Nullable Cause noteOn(Cell slot) {
    return notes.get(slot);
  }
}
