package typeshift.internal.plan.runtime;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.syntax.Flag;

/** Finds where JavaScript that is not migrated would run differently as strict code. */
public final class SloppyReliance {
  private final RuntimeRules rules;

  public SloppyReliance(Facts facts) {
    rules = new RuntimeRules(facts, new GlobalNames(facts.program(), facts.library()));
  }

  /** A {@code sloppy-only} warning for each such place, in source order. */
  public List<Message> in(Unit unit) {
    List<Message> found = new ArrayList<>();
    if (unit.syntax().dialect().isTypeScript() || unit.root().has(Flag.STRICT)) {
      return found;
    }
    StrictErrors.in(unit).forEach((at, what) -> found.add(warning(Place.of(at), what)));
    unit.syntax().nodes().stream()
        .filter(node -> node.has(Flag.LEGACY))
        .forEach(it -> found.add(warning(Place.of(it), "strict code forbids this spelling")));
    rules.planSloppy(
        unit,
        edit -> {
          String reason = edit.reason();
          if (reason != null) {
            found.add(warning(Place.of(edit.node()), reason));
          }
        },
        found::add);
    return found.stream().distinct().sorted(Message.IN_READING_ORDER).toList();
  }

  private static Message warning(Place place, String text) {
    return Message.warning("sloppy-only", place, text);
  }
}
