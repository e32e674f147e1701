package typeshift.internal.models.vue;

import java.util.HashMap;
import java.util.Map;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.syntax.Node;

/** What any component provides under a key, any other may inject. */
final class Injections {
  private final Flow flow;
  private final Map<String, Cell> byKey = new HashMap<>();

  Injections(Flow flow) {
    this.flow = flow;
  }

  void provide(String key, Cell values) {
    flow.net.edge(values, cellOf(key, values.at));
  }

  Cell inject(String key, Node at) {
    Cell cell = cellOf(key, at);
    flow.gap(Gap.of(cell, Gap.Kind.PART));
    return cell;
  }

  private Cell cellOf(String key, Node at) {
    return byKey.computeIfAbsent(key, unused -> flow.net.cell(at, Cell.Holder.PROPERTY, key));
  }
}
