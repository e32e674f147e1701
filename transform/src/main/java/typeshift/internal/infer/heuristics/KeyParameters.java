package typeshift.internal.infer.heuristics;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;

/**
 * Finds the parameters that take any key, since they only pick from a table that the code itself
 * expects to have symbols.
 *
 * <pre>has(name) { return !!this.table[name]; }  names() { return Reflect.ownKeys(this.table); }
 * </pre>
 */
final class KeyParameters {
  private static final Set<String> SYMBOL_LISTERS = Set.of("ownKeys", "getOwnPropertySymbols");

  private final Set<Atom> tables = new HashSet<>();

  KeyParameters(Flow flow) {
    for (Frame frame : flow.frames.bases()) {
      for (Op op : frame.body.ops()) {
        if (op.is(Code.CALL) && SYMBOL_LISTERS.contains(String.valueOf(op.name()))) {
          op.arguments().forEach(it -> tables.addAll(flow.frames.cell(it).objects(Obj.Form.PLAIN)));
        }
      }
    }
  }

  boolean takesAnyKey(Cell parameter) {
    if (tables.isEmpty() || (parameter.sorts() & Sort.PRESENT) != Sort.STRING) {
      return false;
    }
    List<ForwardSlice.Clue> clues = ForwardSlice.of(parameter, Limits.TIERS_FOR_CALLERS).clues();
    return clues.stream()
            .anyMatch(
                it ->
                    it.use() instanceof Use.AsKey key
                        && key.object().atoms().stream().anyMatch(tables::contains))
        && clues.stream().noneMatch(KeyParameters::needsText);
  }

  private static boolean needsText(ForwardSlice.Clue clue) {
    return clue.tier() <= Limits.TIERS_TO_OWN_USE
        && Sort.meet(clue.mask(), Sort.SYMBOL)
        && !clue.isDoomed()
        && (clue.isDemand()
            || (clue.use() instanceof Use.Paired && "+".equals(clue.use().op().name())));
  }
}
