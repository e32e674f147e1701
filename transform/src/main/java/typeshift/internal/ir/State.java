package typeshift.internal.ir;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** A point in the code being lowered: its block, and the values that references have there. */
final class State {
  final Block block;
  final Map<Reference, Op> values;

  /** The shared references whose value was assigned, and which any call may change again. */
  final Set<Reference> fragile;

  State(Block block, Map<Reference, Op> values, Set<Reference> fragile) {
    this.block = block;
    this.values = values;
    this.fragile = fragile;
  }

  State copyInto(Block next) {
    return new State(next, new LinkedHashMap<>(values), new HashSet<>(fragile));
  }

  /** Forgets what an assignment to the reference outdates. */
  void invalidate(Reference changed) {
    values.keySet().removeIf(known -> known.dependsOn(changed));
  }

  void forgetFragile() {
    if (!fragile.isEmpty()) {
      fragile.forEach(values::remove);
      fragile.clear();
    }
  }
}
