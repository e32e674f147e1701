package typeshift.internal.infer.constraints;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Finds the parameters whose comment names the complete options, while the code fills in what
 * callers leave out.
 *
 * <pre>options = Object.assign({}, defaults, options);</pre>
 */
final class OptionBags {
  private OptionBags() {}

  /**
   * Whether the function takes an empty object in the parameter's place, or only lays it over
   * others.
   */
  static boolean mayBePartial(Node parameter, Program program) {
    Node target = parameter.child(Role.TARGET);
    Symbol symbol = target.is(Kind.IDENTIFIER) ? program.symbolOf(target) : null;
    if (isEmpty(parameter.find(Role.VALUE)) || symbol == null) {
      return isEmpty(parameter.find(Role.VALUE));
    }
    List<Node> reads =
        symbol.references().stream().filter(it -> !symbol.writes().contains(it)).toList();
    return reads.stream().anyMatch(OptionBags::fallsBackToEmpty)
        || symbol.writes().stream()
            .anyMatch(
                it -> it.parent().is(Kind.ASSIGNMENT) && isEmpty(it.parent().find(Role.VALUE)))
        || (reads.stream().anyMatch(OptionBags::isLaidOver)
            && (reads.size() == 1 || !symbol.writes().isEmpty()));
  }

  private static boolean isEmpty(@Nullable Node value) {
    return value != null && value.is(Kind.OBJECT) && value.children().isEmpty();
  }

  private static boolean fallsBackToEmpty(Node use) {
    return use.role() == Role.LEFT
        && use.parent().text().matches("\\|\\||\\?\\?")
        && isEmpty(use.parent().find(Role.RIGHT));
  }

  private static boolean isLaidOver(Node use) {
    Node item = use.parent().is(Kind.SPREAD) ? use.parent() : use;
    Node holder = item.parent();
    boolean merges =
        holder.is(Kind.OBJECT)
            || (holder.is(Kind.CALL)
                && item.role() == Role.ARGUMENT
                && holder.child(Role.CALLEE).text().equals("assign"));
    return merges
        && holder.children().stream()
            .anyMatch(it -> it.role() != Role.CALLEE && it.start() < item.start() && !isEmpty(it));
  }
}
