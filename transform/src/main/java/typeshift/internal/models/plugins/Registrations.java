package typeshift.internal.models.plugins;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;

/**
 * The functions that the project hands to a library under a name, as in {@code
 * app.register("parse", parse)}. A method of that name which nothing writes is taken to hold them.
 */
final class Registrations {
  private static final Pattern REGISTERING =
      Pattern.compile("(decorate|define|extend|provide|register)([A-Z]\\w*)?");

  private final Flow flow;
  private final Map<String, Cell> byName = new HashMap<>();

  Registrations(Flow flow) {
    this.flow = flow;
  }

  /** Notes what a library's method is given, if it is one that registers. */
  void note(Site site) {
    List<Op> arguments = site.isImplied || !site.op.is(Code.CALL) ? List.of() : site.op.arguments();
    if (arguments.size() == 2
        && site.arguments.size() == 2
        && arguments.get(0).node().is(Kind.STRING)
        && REGISTERING.matcher(String.valueOf(site.op.name())).matches()) {
      Cell held =
          byName.computeIfAbsent(
              arguments.get(0).node().text(), unused -> flow.net.cell(site.op.node()));
      flow.net.edge(site.arguments.get(1), held, Sort.FUNCTION);
    }
  }

  void fill(PropertySlot slot) {
    Cell held = byName.get(slot.name);
    boolean isCalled =
        slot.reads.stream()
            .anyMatch(
                read ->
                    read.users().stream()
                        .anyMatch(it -> it.is(Code.CALL) && it.operand(0) == read));
    if (held != null && isCalled) {
      flow.net.edge(held, slot.stored);
    }
  }
}
