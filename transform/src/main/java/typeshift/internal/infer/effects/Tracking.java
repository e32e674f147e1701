package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Decides which changes get a type before and a type after. The rest are left to the first phase of
 * inference, which declares the property for the object's whole life, optional if need be.
 */
final class Tracking {
  private record Key(TrackedObject root, AccessPath path) {}

  /** One property of all the roots that calls and loops connect. They are decided together. */
  private static final class Family {
    List<Key> members = new ArrayList<>();
    boolean isWanted;
    boolean isVetoed;
    boolean isDeclared;
    boolean retypes;
    boolean deletes;
  }

  final InitialProperty initial;
  private final Traces traces;
  private final ChangeJudge judge;
  private final Map<Key, Family> families = new LinkedHashMap<>();
  private final Set<Key> absorbed = new HashSet<>();
  private final Set<Key> declaredToo = new HashSet<>();

  Tracking(Traces traces, List<Trace> changing) {
    this.traces = traces;
    this.initial = new InitialProperty(traces);
    this.judge = new ChangeJudge(traces, initial);
    for (Trace trace : changing) {
      trace.paths.forEach(path -> familyOf(new Key(trace.root, path)));
      for (Trace.Meeting meeting : trace.meetings) {
        TrackedObject inner = meeting.use().inner();
        if (inner != null && meeting.innerPath() != null) {
          unite(new Key(trace.root, meeting.path()), new Key(inner, meeting.innerPath()));
        }
      }
    }
    new LinkedHashSet<>(families.values()).forEach(this::decide);
  }

  private Family familyOf(Key key) {
    return families.computeIfAbsent(
        key,
        unused -> {
          Family family = new Family();
          family.members.add(key);
          return family;
        });
  }

  private void unite(Key one, Key other) {
    Family first = familyOf(one);
    Family second = familyOf(other);
    if (first != second) {
      Family large = first.members.size() >= second.members.size() ? first : second;
      Family small = large == first ? second : first;
      large.members.addAll(small.members);
      small.members.forEach(key -> families.put(key, large));
    }
  }

  private void decide(Family family) {
    for (Key key : family.members) {
      Trace trace = traces.of(key.root());
      family.isDeclared |=
          trace.contract != null
              && (!DeclaredChanges.isLowered(trace.root.first())
                  || trace.contract.clauses.containsKey(key.path()));
      family.isWanted |= judge.wants(trace, key.path());
      family.retypes |= judge.retypes(trace, key.path());
      family.deletes |= trace.deletes(key.path());
    }
    if (!family.isWanted && !family.isDeclared) {
      return;
    }
    boolean hasSplitCaller = false;
    boolean isKept = false;
    for (Key key : family.members) {
      Trace trace = traces.of(key.root());
      boolean isFragile = isFragile(trace, key.path(), family);
      // Other methods count on what one adds, whichever order they are called in.
      family.isVetoed |=
          trace.root.isOfMethod
              && (isFragile
                  || (!family.deletes
                      && !family.retypes
                      && isReadElsewhere(key.path().last(), family)));
      if (isCalledWithCare(trace.root)) {
        family.isVetoed |=
            isFragile || judge.isTypedAlready(trace, key.path()) || isWrapper(trace.root);
        isKept |= trace.kept.stream().anyMatch(key.path()::isBelow);
        hasSplitCaller |=
            trace.root.isPassed()
                && (traces.graph.callersOf(trace.root.body).isEmpty()
                    || judge.completes(trace, key.path()));
      } else if (!isFragile
          && judge.canSplit(trace, key.path())
          && judge.isExportedEarly(trace, key.path())
          && family.deletes
          && !family.retypes) {
        declaredToo.add(key);
        hasSplitCaller = true;
      } else if (isFragile
          || !judge.canSplit(trace, key.path())
          || judge.isExportedEarly(trace, key.path())) {
        absorbed.add(key);
        family.isVetoed |=
            trace.meetings.stream()
                .anyMatch(
                    it -> it.path().equals(key.path()) && it.use().form() == ObjectUse.Form.EACH);
      } else {
        hasSplitCaller = true;
      }
    }
    // A function that holds on to an object of one known type gains nothing by being generic.
    family.isVetoed |= isKept && !hasSplitCaller;
  }

  /** Whether all who supply the root are known, and go on with the shape that it leaves. */
  private boolean isCalledWithCare(TrackedObject root) {
    return root.form == TrackedObject.Form.ELEMENT
        || (root.isPassed()
            && !root.isOfMethod
            && traces.graph.isClosed(root.body)
            && traces.roots.passedAt(root.body, root.position()) == root);
  }

  private boolean isFragile(Trace trace, AccessPath path, Family family) {
    if (trace.isBlurred(path)) {
      return true;
    }
    for (Trace.Meeting meeting : trace.meetings) {
      // Inside a value that the body itself put there, a write only builds that value.
      boolean isInline = meeting.use().inner() == null && meeting.path().equals(path);
      if (isInline && path.size() > 1 && !trace.changesOf(path.parent()).isEmpty()) {
        return true;
      }
    }
    return trace.shared.contains(path) && (path.isEmpty() || isReadElsewhere(path.last(), family));
  }

  /** Whether code that is not followed may read the property of an object that it was given. */
  private boolean isReadElsewhere(String name, Family family) {
    if (name.startsWith("[")) {
      return true;
    }
    Set<TrackedObject> own = family.members.stream().map(Key::root).collect(Collectors.toSet());
    return traces.index.reads(name).stream()
        .anyMatch(read -> !own.contains(traces.roots.holding(read)));
  }

  /** Whether the root has the property with one type before its changes, and another after. */
  boolean isSplit(TrackedObject root, AccessPath path) {
    Key key = new Key(root, path);
    Family family = families.get(key);
    return family != null
        && (family.isDeclared || (family.isWanted && !family.isVetoed))
        && !absorbed.contains(key);
  }

  /** Whether some root has the property with two types, though this one may not. */
  boolean isFollowed(TrackedObject root, AccessPath path) {
    Family family = families.get(new Key(root, path));
    return family != null
        && family.members.stream().anyMatch(key -> isSplit(key.root(), key.path()));
  }

  List<AccessPath> splitPaths(Trace trace) {
    return trace.paths.stream().filter(path -> isSplit(trace.root, path)).toList();
  }

  /** Whether an intersection cannot say what happens to the property, for some caller at least. */
  boolean replaces(TrackedObject root, AccessPath path) {
    Family family = families.get(new Key(root, path));
    return family != null && (family.retypes || family.deletes);
  }

  /** Whether the root's own type has the property as optional, and the code only fills it in. */
  boolean fills(Trace trace, AccessPath path) {
    return !replaces(trace.root, path) && initial.has(trace, path) == Outline.Has.MAYBE;
  }

  /**
   * Whether the root's own type must not know of the changes. That of an export has to allow for
   * them.
   */
  boolean isHidden(TrackedObject root, AccessPath path) {
    return isSplit(root, path) && !declaredToo.contains(new Key(root, path));
  }

  /** Whether the root is a namespace that a function which is called on the spot fills. */
  private static boolean isWrapper(TrackedObject root) {
    Node function = root.body.node();
    Node outer = function.parent().is(Kind.PARENTHESIZED) ? function.parent() : function;
    return root.isPassed() && outer.role() == Role.CALLEE;
  }
}
