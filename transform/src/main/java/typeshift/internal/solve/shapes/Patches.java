package typeshift.internal.solve.shapes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typeshift.internal.lower.Code;
import typeshift.internal.lower.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Finds the parameters that are patches or option bags. */
final class Patches {
  private final Traces traces;
  private final Map<Root, Optional<Patch>> known = new HashMap<>();

  Patches(Traces traces) {
    this.traces = traces;
  }

  List<Patch> all() {
    return traces.roots.all.stream().map(this::of).filter(Objects::nonNull).toList();
  }

  private @Nullable Patch of(Root root) {
    if (root.form != Root.Form.PARAMETER) {
      return null;
    }
    if (!known.containsKey(root)) {
      known.put(root, Optional.empty());
      known.put(root, Optional.ofNullable(find(root)));
    }
    return known.getOrDefault(root, Optional.empty()).orElse(null);
  }

  private @Nullable Patch find(Root root) {
    Patch patch = null;
    boolean isFilled =
        root.uses.stream().map(traces.mergers::into).anyMatch(it -> it != null && it.fillsGaps());
    for (Use use : root.uses) {
      if (!use.path().isEmpty() && use.form() != Use.Form.READ && !use.isChange()) {
        continue;
      }
      boolean isHarmless =
          switch (use.form()) {
            case NAME, INSPECT -> true;
            case RETURN, KEEP -> isFilled;
            case READ ->
                isFilled || use.path().size() > 1 || Reads.isGuarded(use.op(), traces.index);
            default -> false;
          };
      if (!isHarmless) {
        Patch found = patch == null ? merged(root, use) : null;
        if (found == null) {
          return null;
        }
        patch = found;
      }
    }
    Node parameter = root.first().node();
    Type written = patch == null ? null : traces.index.library.written(parameter);
    boolean isTyped =
        written != null && written != Type.Primitive.ANY && written != Type.Primitive.OBJECT;
    return patch == null
            || isTyped
            || !parameter.child(Role.TARGET).is(Kind.IDENTIFIER)
            || traces.mergers.of(root.body) != null
        ? null
        : patch;
  }

  private @Nullable Patch merged(Root root, Use use) {
    Node parameter = root.first().node();
    Op op = use.op();
    if (op.is(Code.COPY) && use.operand() == 1 && !op.node().parent().is(Kind.OBJECT_PATTERN)) {
      Op base = op.mark() == Op.Mark.INITIAL ? earlier(op) : op.operand(0);
      return base == null || isPassed(base) ? null : new Patch(parameter, base, false);
    }
    Merger merger = traces.mergers.calledBy(use);
    Call call = traces.graph.callAt(op);
    if (merger != null && call != null) {
      Op base =
          call.argument(
              merger.isFresh() || merger.fillsGaps() ? merger.sources().get(0) : merger.target());
      return base == null || isPassed(base) ? null : new Patch(parameter, base, merger.isDeep());
    }
    Patch inner = use.form() == Use.Form.PASS ? of(Objects.requireNonNull(use.inner())) : null;
    return inner == null ? null : new Patch(parameter, inner.base(), inner.isDeep());
  }

  private boolean isPassed(Op value) {
    return traces.identity.head(value).is(Code.PARAMETER);
  }

  /**
   * What a literal has before a spread: the one object spread there, or else the literal itself.
   */
  private static @Nullable Op earlier(Op copy) {
    Op target = copy.operand(0);
    List<Op> before =
        target.users().stream()
            .filter(
                it ->
                    it.id() < copy.id() && it.mark() == Op.Mark.INITIAL && it.operand(0) == target)
            .toList();
    if (before.isEmpty()
        || before.stream()
            .anyMatch(it -> it.is(Code.COPY) && it.operand(1).origin().is(Code.PARAMETER))) {
      return null;
    }
    return before.size() == 1 && before.get(0).is(Code.COPY) ? before.get(0).operand(1) : target;
  }
}
