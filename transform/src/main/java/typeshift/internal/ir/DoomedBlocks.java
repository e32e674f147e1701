package typeshift.internal.ir;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/** Finds the blocks that can only end in a throw: what they do says nothing of valid input. */
final class DoomedBlocks {
  private DoomedBlocks() {}

  static void mark(Body body) {
    BitSet returning = reaching(body, Code.RETURN);
    if (returning.get(0)) {
      BitSet throwing = reaching(body, Code.THROW);
      for (Block block : body.blocks) {
        block.doomed = throwing.get(block.id()) && !returning.get(block.id());
      }
    }
  }

  private static BitSet reaching(Body body, Code exit) {
    BitSet found = new BitSet();
    Deque<Block> pending = new ArrayDeque<>();
    body.ops.stream().filter(op -> op.is(exit)).forEach(op -> pending.push(op.block()));
    while (!pending.isEmpty()) {
      Block block = pending.pop();
      if (!found.get(block.id())) {
        found.set(block.id());
        block.predecessors.forEach(pending::push);
      }
    }
    return found;
  }
}
