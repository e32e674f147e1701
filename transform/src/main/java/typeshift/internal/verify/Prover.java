package typeshift.internal.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Habits;
import typeshift.internal.edit.Proof;
import typeshift.internal.edit.Rewriter;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.Plan;
import typeshift.internal.project.Workers;
import typeshift.internal.syntax.Node;

/**
 * Applies plans, and proves that they change only types. An edit that fails the proof is left out
 * from then on; a file that keeps failing is refused, and stays as it is.
 */
final class Prover {
  private static final int TRIES = 8;

  /** Names an edit from round to round, in which its text may change. */
  private record Identity(Edit.Form form, Node node, Node owner) {
    Identity(Edit edit) {
      this(edit.form(), edit.node(), edit.owner());
    }
  }

  /** A file's last text, and the edits that gave it. */
  private record Applied(Habits habits, List<Edit> edits, Rewritten result) {}

  private final Consumer<Message> report;
  private final Map<Unit, Applied> applied = new ConcurrentHashMap<>();
  private final Set<Identity> banned = ConcurrentHashMap.newKeySet();
  private final Map<Unit, String> proven = new ConcurrentHashMap<>();
  private final Map<Unit, Message> refused = new ConcurrentHashMap<>();
  private final Map<Unit, Message> weakened = new ConcurrentHashMap<>();

  Prover(Consumer<Message> report) {
    this.report = report;
  }

  Attempt apply(Plan plan) {
    List<Unit> units = List.copyOf(plan.edits().keySet());
    List<Optional<Rewritten>> results = Workers.map(units, unit -> rewrite(unit, plan));
    Map<Unit, Rewritten> files = new LinkedHashMap<>();
    for (int i = 0; i < units.size(); i++) {
      Unit unit = units.get(i);
      results.get(i).ifPresent(rewritten -> files.put(unit, rewritten));
    }
    return new Attempt(plan, files);
  }

  private Optional<Rewritten> rewrite(Unit unit, Plan plan) {
    List<Edit> edits = new ArrayList<>(plan.edits().getOrDefault(unit, List.of()));
    edits.removeIf(edit -> !banned.isEmpty() && banned.contains(new Identity(edit)));
    try {
      return refused.containsKey(unit) ? Optional.empty() : Optional.of(rewrite(unit, edits));
    } catch (RuntimeException | StackOverflowError e) {
      refused.put(unit, Crashes.message(unit.path(), "rewriting this file", e));
      return Optional.empty();
    }
  }

  private Rewritten rewrite(Unit unit, List<Edit> edits) {
    Applied last = applied.get(unit);
    if (last == null || !last.edits().equals(edits)) {
      Habits habits = last == null ? Habits.of(unit.syntax()) : last.habits();
      last = new Applied(habits, edits, Rewriter.apply(unit.syntax(), habits, edits));
      applied.put(unit, last);
    }
    return last.result();
  }

  /** Leaves the edit out from now on. False if it already was. */
  boolean ban(Edit edit) {
    return banned.add(new Identity(edit));
  }

  /** The attempt itself if it holds; otherwise what is left of it that does. */
  Attempt prove(Attempt attempt) {
    List<Boolean> held =
        Workers.map(
            List.copyOf(attempt.files().entrySet()),
            file -> prove(file.getKey(), file.getValue(), attempt.plan()));
    return held.contains(false) ? apply(attempt.plan()) : attempt;
  }

  private boolean prove(Unit unit, Rewritten first, Plan plan) {
    Rewritten result = first;
    for (int tries = 0; result != null; tries++) {
      Proof.Failure failure = check(unit, result);
      if (failure == null) {
        return tries == 0 && !refused.containsKey(unit);
      }
      String failed = result.text();
      Debug.keep("unproven/" + unit.file().target().getFileName(), () -> failed);
      Place place = Place.of(unit.syntax(), failure.offset(), failure.offset());
      if (failure.suspect() == null || !failure.suspect().isTypeOnly() || tries == TRIES) {
        String text = "the file stays as it is, since after its edits " + failure.text();
        refused.put(unit, Message.error("internal", place, text).withHelp(Crashes.HELP));
        return false;
      }
      String text = "a type is left out, since with it " + failure.text();
      weakened.putIfAbsent(unit, Message.warning("internal", place, text).withHelp(Crashes.HELP));
      banned.add(new Identity(failure.suspect()));
      result = rewrite(unit, plan).orElse(null);
    }
    return false;
  }

  private Proof.@Nullable Failure check(Unit unit, Rewritten result) {
    if (result.text().equals(proven.get(unit))
        || (result.edits().isEmpty() && unit.path().equals(unit.file().target()))) {
      return null;
    }
    try {
      Proof.Failure failure = Proof.check(result, unit.file().target());
      if (failure == null) {
        proven.put(unit, result.text());
      }
      return failure;
    } catch (RuntimeException | StackOverflowError e) {
      refused.put(unit, Crashes.message(unit.path(), "proving the result for this file", e));
      return null;
    }
  }

  /** Reports the files that were refused or lost an edit, in the plan's order. */
  void finish(Plan plan) {
    for (Unit unit : plan.edits().keySet()) {
      Optional.ofNullable(refused.getOrDefault(unit, weakened.get(unit))).ifPresent(report);
    }
  }
}
