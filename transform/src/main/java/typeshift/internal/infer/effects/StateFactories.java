package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.solution.Patch;

/** Finds the functions that keep an argument as a state, which the functions inside them patch. */
final class StateFactories {
  private StateFactories() {}

  static List<Body> of(Traces traces, List<Patch> patches, IrEdits rewrites) {
    List<Body> found = new ArrayList<>();
    for (Patch patch : patches) {
      Op base = patch.base().origin();
      for (Op value : base.is(Code.LOAD) ? traces.index.stores(base.symbol()) : List.of(base)) {
        Op first = copied(value.origin());
        if (first.is(Code.PARAMETER)
            && first.body().node() != patch.parameter().parent().parent()
            && first.body().node().contains(patch.parameter())) {
          found.add(first.body());
          if (first != value.origin()) {
            keepType(value.origin(), first, rewrites);
          }
        }
      }
    }
    return found;
  }

  /** What a literal only spreads; or else the value itself. */
  private static Op copied(Op value) {
    List<Op> parts = Index.partsOf(value);
    return parts.size() == 1 && parts.get(0).is(Code.COPY)
        ? parts.get(0).operand(1).origin()
        : value;
  }

  /** A copy of the argument has the argument's type. */
  private static void keepType(Op copy, Op argument, IrEdits rewrites) {
    rewrites.later(
        () ->
            List.copyOf(copy.users()).stream()
                .filter(user -> user.is(Code.STORE))
                .forEach(store -> Rewiring.replace(store, 0, argument)));
  }
}
