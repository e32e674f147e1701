package typeshift.internal.infer.effects;

import java.util.List;
import java.util.Objects;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.syntax.Node;

/**
 * Tells a change of shape from an ordinary write, and a root that can be split from one that
 * cannot.
 */
final class ChangeJudge {
  private final Traces traces;
  private final InitialProperty initial;

  ChangeJudge(Traces traces, InitialProperty initial) {
    this.traces = traces;
    this.initial = initial;
  }

  boolean retypes(Trace trace, AccessPath path) {
    return new Retypes(traces, initial).isRetyped(trace, path);
  }

  boolean wants(Trace trace, AccessPath path) {
    if (path.isEmpty() || trace.isLost || path.last().startsWith("#")) {
      return false;
    }
    TrackedObject root = trace.root;
    return switch (root.form) {
      case LOCAL -> initial.holderOf(trace, path).isFresh() && wantsLocal(trace, path);
      case THIS ->
          traces.roots.isConstructor(root.body)
              && isByCall(trace, path)
              && addsOrReplaces(trace, path);
      case PARAMETER ->
          new UncalledFunctions(traces, initial, this).isEntry(trace, path)
              || completes(trace, path);
      case ELEMENT -> false;
    };
  }

  private boolean isByCall(Trace trace, AccessPath path) {
    return trace.meetings.stream()
        .anyMatch(it -> it.path().equals(path) && it.use().inner() != null);
  }

  private boolean addsOrReplaces(Trace trace, AccessPath path) {
    Outline.Has has = initial.has(trace, path);
    if (trace.root.form == TrackedObject.Form.THIS) {
      return has == Outline.Has.NO
          && !isWrittenInline(trace, path)
          && !traces.index.isOnPrototype(path.last());
    }
    if (trace.onlyDeletes(path)) {
      return has == Outline.Has.YES || has == Outline.Has.UNKNOWN;
    }
    boolean isNew =
        has != Outline.Has.YES
            && (initial.holderOf(trace, path).isPlain()
                || !traces.index.isOnPrototype(path.last()));
    return isNew || trace.deletes(path) || retypes(trace, path);
  }

  private static boolean isWrittenInline(Trace trace, AccessPath path) {
    return trace.meetings.stream()
        .anyMatch(it -> it.path().equals(path) && it.use().inner() == null);
  }

  /** An object that is split for one property is split for all that it gains or loses. */
  private boolean wantsLocal(Trace trace, AccessPath path) {
    if (tellsStages(trace, path)) {
      return true;
    }
    Outline.Has has = initial.has(trace, path);
    return !isByCall(trace, path)
        && initial.holderOf(trace, path).isPlain()
        && (trace.deletes(path)
            ? has == Outline.Has.YES
            : has == Outline.Has.NO && !trace.shared.contains(path))
        && trace.paths.stream()
            .anyMatch(
                other ->
                    !other.equals(path)
                        && other.size() == path.size()
                        && (trace.deletes(other) || retypes(trace, other))
                        && tellsStages(trace, other));
  }

  private boolean tellsStages(Trace trace, AccessPath path) {
    if (isByCall(trace, path)) {
      return addsOrReplaces(trace, path);
    }
    if (!initial.holderOf(trace, path).isPlain()
        || (trace.shared.contains(path) && !trace.deletes(path) && !retypes(trace, path))) {
      return false;
    }
    List<Shape> later = shapesAtUses(trace, path, true);
    if (trace.deletes(path)) {
      // Whatever the source of a spread is, the code expects it to have what it deletes.
      boolean isCopied =
          initial.has(trace, path) == Outline.Has.UNKNOWN && trace.root.first().is(Code.NEW_OBJECT);
      return (isCopied || initial.has(trace, path) == Outline.Has.YES)
          && later.stream().anyMatch(shape -> shape.isOnly(path, Source.Form.DELETED));
    }
    if (later.stream().noneMatch(shape -> shape.isSet(path) && shape.isChanged(path))) {
      return false;
    }
    Outline.Has has = initial.has(trace, path);
    if (retypes(trace, path) || has == Outline.Has.YES) {
      return retypes(trace, path);
    }
    Op first = trace.root.first();
    boolean isAssigned =
        trace.merges.values().stream().anyMatch(writes -> writes.containsKey(path));
    if (!first.is(Code.NEW_OBJECT) && !first.is(Code.NEW_ARRAY) && !first.is(Code.PHI)) {
      return has == Outline.Has.NO
          || !trace.meetings.stream().allMatch(it -> it.use().form() == ObjectUse.Form.WRITE);
    }
    // A literal that only grows is declared whole, unless the code tells its stages apart.
    return has == Outline.Has.NO
        && !isAssigned
        && first.is(Code.NEW_OBJECT)
        && showsStages(trace, path);
  }

  private static boolean showsStages(Trace trace, AccessPath path) {
    List<ObjectUse> handed =
        trace.root.uses.stream()
            .filter(
                use ->
                    (use.form() == ObjectUse.Form.KEEP || use.form() == ObjectUse.Form.PASS)
                        && path.isBelow(use.path())
                        && !trace.deferred.contains(use.op().body()))
            .toList();
    return !trace.shared.contains(path)
        && handed.stream()
            .anyMatch(use -> use.form() == ObjectUse.Form.KEEP && !isSetAt(trace, use, path))
        && handed.stream().anyMatch(use -> isSetAt(trace, use, path));
  }

  private static boolean isSetAt(Trace trace, ObjectUse use, AccessPath path) {
    Shape shape = trace.at(use);
    return shape != null && shape.isSet(path);
  }

  /** The shapes where the object that has the property is handed on, or the property is read. */
  private static List<Shape> shapesAtUses(Trace trace, AccessPath path, boolean withReads) {
    return trace.root.uses.stream()
        .filter(
            use ->
                use.isWhole()
                    ? path.isBelow(use.path())
                    : withReads && use.form() == ObjectUse.Form.READ && use.path().equals(path))
        .map(trace::at)
        .filter(Objects::nonNull)
        .toList();
  }

  /** Whether options come in partial, and are handed on once their defaults are filled in. */
  boolean completes(Trace trace, AccessPath path) {
    if (path.size() != 1
        || (initial.has(trace, path) != Outline.Has.MAYBE
            && !new Retypes(traces, initial).isNormalised(trace, path))
        || trace.deletes(path)
        || trace.root.uses.stream()
            .anyMatch(use -> use.form() == ObjectUse.Form.RECEIVE && use.path().isEmpty())
        || shapesAtUses(trace, path, trace.changesOf(path).stream().noneMatch(Source::isPlainWrite))
            .stream()
            .noneMatch(shape -> shape.isSet(path) && shape.isChanged(path))) {
      return false;
    }
    TrackedObject root = trace.root;
    boolean isCalledByLibrary =
        !traces.graph.isClosed(root.body)
            && !traces.graph.isExported(root.body)
            && traces.graph.callersOf(root.body).isEmpty();
    return !isCalledByLibrary
        && traces.graph.origins.of(root.first()).stream()
            .allMatch(
                origin ->
                    origin.is(Code.NEW_OBJECT)
                        || origin.is(Code.CONSTANT)
                        || origin == root.first());
  }

  /** Whether the author's type for a parameter allows the change as it stands. */
  boolean isTypedAlready(Trace trace, AccessPath path) {
    return !path.isEmpty()
        && initial.written(trace.root, path.parent()) != null
        && (initial.has(trace, path) == Outline.Has.MAYBE
            || (AccessPath.argumentOf(path.last()) >= 0
                && DeclaredChanges.isLowered(trace.root.first())))
        && !retypes(trace, path)
        && !completes(trace, path);
  }

  /** Whether a root that no caller follows can have two types. */
  boolean canSplit(Trace trace, AccessPath path) {
    TrackedObject root = trace.root;
    if (root.form != TrackedObject.Form.LOCAL) {
      return root.form == TrackedObject.Form.PARAMETER && completes(trace, path);
    }
    Outline holder = initial.holderOf(trace, path);
    boolean isHandedOn =
        root.uses.stream()
            .filter(
                use ->
                    use.isWhole()
                        && use.form() != ObjectUse.Form.RECEIVE
                        && path.isBelow(use.path())
                        && !isEffectCall(trace, use))
            .map(trace::at)
            .anyMatch(shape -> shape != null && shape.isChanged(path));
    return holder.isFresh()
        && addsOrReplaces(trace, path)
        && !isNullAtFirst(trace, path)
        && (holder.isPlain()
            || !isHandedOn
            || (path.size() == 1 && root.first().is(Code.CONSTRUCT)));
  }

  private boolean isEffectCall(Trace trace, ObjectUse use) {
    return use.form() == ObjectUse.Form.PASS
        && trace.meetings.stream().anyMatch(it -> it.use() == use);
  }

  private boolean isNullAtFirst(Trace trace, AccessPath path) {
    return initial.has(trace, path) == Outline.Has.YES
        && !trace.deletes(path)
        && Outcomes.isNullish(initial.typeOf(trace, path));
  }

  /** An exported variable keeps its name and its one type, so it must be born in its last shape. */
  boolean isExportedEarly(Trace trace, AccessPath path) {
    for (Op value : trace.root.places.keySet()) {
      Node node = value.node();
      if (value.is(Code.LOAD)
          && value.users().stream()
              .anyMatch(
                  it ->
                      it.is(Code.WRITE)
                          && it.operand(0).is(Code.EXPORTS)
                          && it.mark() == Op.Mark.INITIAL)) {
        Shape atEnd = trace.before(value);
        for (Op store : trace.root.places.keySet()) {
          Shape atBirth =
              store.is(Code.STORE) && store.symbol().name().equals(node.text())
                  ? trace.before(store)
                  : null;
          if (atBirth != null && atEnd != null && !atBirth.at(path).equals(atEnd.at(path))) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
