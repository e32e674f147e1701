package typeshift.internal.infer.heuristics;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;

/** Questions about the ways through one body. */
final class BlockPaths {

  private BlockPaths() {}

  /**
   * Whether every way from the block to a return runs one of the operations.
   *
   * @param ofConstructor whether returns of another object, as in a check for {@code new}, are left
   *     out
   */
  static boolean alwaysPass(Block start, List<Op> operations, boolean ofConstructor) {
    Set<Block> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Block> running = Collections.newSetFromMap(new IdentityHashMap<>());
    operations.forEach(op -> running.add(op.block()));
    Deque<Block> pending = new ArrayDeque<>(List.of(start));
    for (Block block = pending.poll(); block != null; block = pending.poll()) {
      if (!seen.add(block)) {
        continue;
      }
      if (seen.size() > operations.size() + Limits.BLOCKS_PER_PATH_SEARCH) {
        return false;
      }
      // An exception may come first, and a `catch` goes on without the operation.
      Block handler = block.handler();
      if (handler != null && handler != start.handler() && !handler.unwinds()) {
        pending.add(handler);
      }
      if (running.contains(block)) {
        continue;
      }
      for (Op op : block.ops()) {
        if (op.is(Code.RETURN) && !(ofConstructor && !op.operand(0).is(Code.CONSTANT))) {
          return false;
        }
      }
      pending.addAll(block.successors());
    }
    return true;
  }
}
