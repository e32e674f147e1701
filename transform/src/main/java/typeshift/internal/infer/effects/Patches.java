package typeshift.internal.infer.effects;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Merger;
import typeshift.internal.solution.Patch;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Finds the parameters that are patches or option bags. */
final class Patches {
  private final Traces traces;
  private final Map<TrackedObject, Optional<Patch>> known = new HashMap<>();

  Patches(Traces traces) {
    this.traces = traces;
  }

  List<Patch> all() {
    return traces.roots.all.stream().map(this::of).filter(Objects::nonNull).toList();
  }

  private @Nullable Patch of(TrackedObject root) {
    if (root.form != TrackedObject.Form.PARAMETER) {
      return null;
    }
    if (!known.containsKey(root)) {
      known.put(root, Optional.empty());
      known.put(root, Optional.ofNullable(find(root)));
    }
    return known.getOrDefault(root, Optional.empty()).orElse(null);
  }

  private @Nullable Patch find(TrackedObject root) {
    Patch patch = copiedByLoop(root);
    boolean isLooped = patch != null;
    boolean isFilled =
        root.uses.stream().map(traces.mergers::into).anyMatch(it -> it != null && it.fillsGaps());
    Set<String> nested = new HashSet<>();
    for (ObjectUse use : root.uses) {
      if (use.form() == ObjectUse.Form.READ
          && use.path().size() == 1
          && isSpreadOverDefaults(use.op())) {
        nested.add(use.path().last());
        continue;
      }
      if (!use.path().isEmpty() && use.form() != ObjectUse.Form.READ && !use.isChange()) {
        continue;
      }
      boolean isHarmless =
          switch (use.form()) {
            case NAME, INSPECT -> true;
            case COPY, RECEIVE -> isLooped;
            case RETURN, KEEP -> isFilled || (isLooped && use.op().is(Code.READ));
            case READ ->
                isFilled || use.path().size() > 1 || ReadKinds.isGuarded(use.op(), traces.index);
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
    if (patch != null && !nested.isEmpty()) {
      patch =
          nested.containsAll(innerObjects(patch.base()))
              ? new Patch(patch.parameter(), patch.base(), true)
              : null;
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

  /** The patch that is the parameter or, if that is a function, its result. */
  private @Nullable Patch updated(TrackedObject root, Op phi) {
    TrackedObject either = traces.roots.holding(phi);
    boolean isCalled =
        phi.operands().size() == 2
            && phi.operands().stream()
                .map(Op::origin)
                .anyMatch(
                    it ->
                        it.is(Code.CALL)
                            && it.arguments().size() == 1
                            && it.operand(0).origin() == root.first());
    List<Op> copies =
        either != null
            ? either.uses.stream()
                .filter(use -> use.form() != ObjectUse.Form.NAME)
                .map(ObjectUse::op)
                .toList()
            : phi.users();
    Op copy = copies.size() == 1 ? copies.get(0) : phi;
    Op base =
        !copy.is(Code.COPY)
            ? null
            : copy.mark() == Op.Mark.INITIAL ? earlier(copy) : copy.operand(0);
    return isCalled && base != null && !isPassed(base, root)
        ? new Patch(root.first().node(), base, false, null, true)
        : null;
  }

  private @Nullable Patch merged(TrackedObject root, ObjectUse use) {
    Node parameter = root.first().node();
    Op op = use.op();
    if (op.is(Code.PHI)) {
      return updated(root, op);
    }
    if (op.is(Code.COPY) && use.operand() == 1 && !op.node().parent().is(Kind.OBJECT_PATTERN)) {
      Op base = op.mark() == Op.Mark.INITIAL ? earlier(op) : op.operand(0);
      return base == null || isPassed(base, root) ? null : new Patch(parameter, base, false);
    }
    Merger merger = traces.mergers.calledBy(use);
    Call call = traces.graph.callAt(op);
    if (merger != null && call != null) {
      Op base =
          call.argument(
              merger.isFresh() || merger.fillsGaps() ? merger.sources().get(0) : merger.target());
      return base == null || isPassed(base, root)
          ? null
          : new Patch(parameter, base, merger.isDeep());
    }
    Patch inner =
        use.form() == ObjectUse.Form.PASS ? of(Objects.requireNonNull(use.inner())) : null;
    return inner == null
        ? null
        : new Patch(parameter, inner.base(), inner.isDeep(), null, inner.isUpdater());
  }

  /** The patch whose keys a loop goes through, only to copy each value to one other object. */
  private @Nullable Patch copiedByLoop(TrackedObject root) {
    boolean isListed =
        root.uses.stream()
            .anyMatch(use -> use.path().isEmpty() && traces.index.listedBy(use.op()) != null);
    if (!isListed) {
      return null;
    }
    List<Op> writes =
        Stream.concat(Stream.of(root.body), root.body.inner().stream())
            .flatMap(body -> body.ops().stream())
            .filter(op -> op.is(Code.WRITE) && op.name() == null)
            .toList();
    if (writes.size() != 1
        || !writes.get(0).node().is(Kind.INDEX)
        || !writes.get(0).node().parent().text().equals("=")) {
      return null;
    }
    Op write = writes.get(0);
    Op value = write.operand(1).origin();
    Op key = write.key().origin();
    boolean isCopy =
        value.is(Code.READ)
            ? value.name() == null
                && root.places.containsKey(value.operand(0))
                && value.key().origin() == key
            : value.is(Code.ELEMENT) && key.is(Code.ELEMENT) && value.operand(0) == key.operand(0);
    Op base = write.operand(0);
    boolean isEmpty =
        base.origin().is(Code.NEW_OBJECT) && base.origin().node().children().isEmpty();
    return isCopy && !isEmpty && !isPassed(base, root)
        ? new Patch(root.first().node(), base, false, write.node(), false)
        : null;
  }

  private static boolean isSpreadOverDefaults(Op read) {
    return read.users().size() == 1
        && read.users().get(0).is(Code.COPY)
        && read.users().get(0).mark() == Op.Mark.INITIAL
        && earlier(read.users().get(0)) != null;
  }

  private List<String> innerObjects(Op base) {
    return traces.outlines.of(base, null).fields().entrySet().stream()
        .filter(
            it ->
                it.getValue().values().stream()
                    .anyMatch(value -> value.op().origin().is(Code.NEW_OBJECT)))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Whether the value comes with the patch, from the same call. */
  private boolean isPassed(Op value, TrackedObject patch) {
    Op head = traces.identity.head(value);
    return head.is(Code.PARAMETER) && head.body().equals(patch.body);
  }

  /**
   * What a literal has before a spread: the one object spread there, or else the literal itself.
   */
  private static @Nullable Op earlier(Op copy) {
    Op target = copy.operand(0);
    List<Op> before = Index.partsOf(target).stream().filter(it -> it.id() < copy.id()).toList();
    if (before.isEmpty()
        || before.stream()
            .anyMatch(it -> it.is(Code.COPY) && it.operand(1).origin().is(Code.PARAMETER))) {
      return null;
    }
    return before.size() == 1 && before.get(0).is(Code.COPY) ? before.get(0).operand(1) : target;
  }
}
