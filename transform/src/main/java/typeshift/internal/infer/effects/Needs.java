package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;

/** Works out what a body asks of a root, and which of its objects it lets go of. */
record Needs(Traces traces, Trace trace) {
  private static final Pattern ONLY_VISITING =
      Pattern.compile("push|unshift|join|some|every|reduce|includes|indexOf|findIndex|sort|keys");

  /** Notes what the body reads of the object as it came, and whether it lets go of it. */
  void collect(Map<ObjectUse, Trace> inner) {
    List<ObjectUse> ordered = new ArrayList<>(trace.root.uses);
    ordered.sort(Comparator.comparingInt(use -> use.op().node().start()));
    for (ObjectUse use : ordered) {
      Shape shape = Objects.requireNonNullElse(trace.at(use), Shape.NONE);
      Trace callee = inner.get(use);
      if (use.form() == ObjectUse.Form.READ) {
        need(
            shape,
            use.path(),
            new Trace.Need(use.op(), ReadKinds.isGuarded(use.op(), traces.index)));
      } else if (callee != null) {
        inheritNeeds(use, shape, callee);
      } else if (kept(use) != null) {
        trace.kept.add(kept(use));
        trace.usedWhole.add(use.path());
      } else if (use.isWhole()
          && use.form() != ObjectUse.Form.NAME
          && use.form() != ObjectUse.Form.RETURN) {
        trace.usedWhole.add(use.path());
      }
    }
    trace.usedWhole.addAll(trace.kept);
  }

  private void inheritNeeds(ObjectUse use, Shape shape, Trace callee) {
    if (callee.isLost) {
      trace.kept.add(use.path());
    }
    callee.needs.forEach(
        (path, needs) -> {
          AccessPath outer = Steps.outer(traces, use, path);
          if (outer != null && trace.needs.size() < Limits.NEEDED_PATHS) {
            needs.forEach(need -> need(shape, outer, need));
          } else if (path.size() == 1) {
            trace.usedWhole.add(use.path());
          }
        });
    callee.kept.stream()
        .map(path -> Steps.outer(traces, use, path))
        .filter(Objects::nonNull)
        .forEach(trace.kept::add);
    callee.usedWhole.stream()
        .map(path -> Steps.outer(traces, use, path))
        .filter(Objects::nonNull)
        .forEach(trace.usedWhole::add);
  }

  private void need(Shape shape, AccessPath path, Trace.Need need) {
    for (AccessPath at = path; !at.isEmpty(); at = at.parent()) {
      if (shape.at(at).stream().allMatch(Source::isChange)) {
        return;
      }
    }
    boolean isTested = shape.at(path).stream().noneMatch(it -> it.is(Source.Form.ORIGINAL));
    trace.need(path, new Trace.Need(need.read(), need.isGuarded() || isTested));
  }

  /** The object that other code may hold after the use. Indexing an array lets go of no array. */
  @Nullable AccessPath kept(ObjectUse use) {
    AccessPath elements = use.path().then(AccessPath.EACH);
    String method = String.valueOf(use.op().name());
    return switch (use.form()) {
      case KEEP ->
          switch (use.op().code()) {
            case READ -> isOnlyLookedInto(use.op()) ? null : elements;
            case ELEMENT, SPREAD -> elements;
            default -> use.path();
          };
      case RECEIVE -> {
        if (trace.paths.stream().noneMatch(path -> path.startsWith(elements))) {
          yield use.path();
        }
        yield ONLY_VISITING.matcher(method).matches() ? null : elements;
      }
      case RETURN -> use.path().isEmpty() && isHandedBack() ? null : use.path();
      default -> null;
    };
  }

  /** As in {@code rows[0].price}, which holds on to no row. */
  private static boolean isOnlyLookedInto(Op element) {
    return element.index() >= 0
        && element.users().stream().allMatch(it -> it.is(Code.READ) && it.name() != null);
  }

  private boolean isHandedBack() {
    return trace.root.form == TrackedObject.Form.LOCAL
        || (trace.root.form == TrackedObject.Form.PARAMETER
            && traces.identity.returnedBy(trace.root.body) == trace.root.position());
  }
}
