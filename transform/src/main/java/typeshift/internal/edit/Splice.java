package typeshift.internal.edit;

import java.util.Comparator;
import typeshift.internal.syntax.Node;

/**
 * Text at its final place in the original: the part of an edit that is one run of characters.
 *
 * @param rank with {@code layer}, the order among the splices of one phase at one offset
 */
record Splice(int start, int end, String text, Phase phase, int rank, int layer, Edit edit) {
  /** The order at one offset: what ends there is finished before anything new begins. */
  enum Phase {
    CLOSING,
    BELOW,
    BODY_END,
    BODY_START,
    INSERTION,
    TOP,
    ABOVE,
    BOTTOM,
    LEAD,
    SUPPRESSION,
    GUARD,
    OPENING,
    REPLACEMENT
  }

  static final Comparator<Splice> ORDER =
      Comparator.comparingInt(Splice::start)
          .thenComparing(Splice::phase)
          .thenComparingInt(Splice::rank)
          .thenComparingInt(Splice::layer);

  static Splice at(int offset, String text, Phase phase, Edit edit) {
    return new Splice(offset, offset, text, phase, 0, 0, edit);
  }

  /** Before a node: outer nodes first, and of one node the higher layers. */
  static Splice opening(Node node, int layer, String text, Edit edit) {
    return new Splice(node.start(), node.start(), text, Phase.OPENING, node.id(), -layer, edit);
  }

  /** After a node: inner nodes first, and of one node the lower layers. */
  static Splice closing(Node node, int layer, String text, Edit edit) {
    return new Splice(node.end(), node.end(), text, Phase.CLOSING, -node.id(), layer, edit);
  }
}
