package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Lowered;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Delta;
import typeshift.internal.solution.Mention;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Finds the names in the code that need a root's changed type. */
final class MentionFinder {
  private final Traces traces;
  private final Tracking tracking;
  private final Deltas deltas;
  private final Faults faults;
  private final Trace trace;
  private final TrackedObject root;
  private final AnticipatedTypes anticipated;
  private final Accesses accesses;
  private final List<AccessPath> split;
  private final Map<Node, ObjectUse> usesByNode = new HashMap<>();
  private final List<Mention> found = new ArrayList<>();

  private MentionFinder(ShapeAnalysis analysis, Trace trace) {
    this.traces = analysis.traces();
    this.tracking = analysis.tracking();
    this.deltas = analysis.deltas();
    this.faults = analysis.faults();
    this.trace = trace;
    this.root = trace.root;
    this.anticipated = new AnticipatedTypes(traces, tracking, deltas, trace);
    this.accesses = new Accesses(traces, root);
    this.split = tracking.splitPaths(trace);
    root.uses.stream()
        .filter(use -> use.form() != ObjectUse.Form.WRITE)
        .forEach(use -> usesByNode.put(use.op().node(), use));
  }

  static List<Mention> of(ShapeAnalysis analysis, Trace trace) {
    MentionFinder mentions = new MentionFinder(analysis, trace);
    mentions.findAll();
    return mentions.found;
  }

  private void findAll() {
    Set<Symbol> variables = new LinkedHashSet<>();
    root.places.keySet().stream()
        .filter(op -> op.is(Code.STORE))
        .forEach(store -> variables.add(store.symbol()));
    variables.removeIf(symbol -> symbol.declaration().parent().is(Kind.DECLARED_EFFECT));
    for (Symbol variable : variables) {
      for (Node reference : variable.references()) {
        Op value = traces.index.valueOf(reference);
        Lowered.Point point = traces.index.fileOf(reference).pointOf(reference);
        AccessPath place = value == null ? null : root.places.get(value);
        if (value != null && point != null && place != null && !Targets.isAssigned(reference)) {
          consider(reference, place, trace.at(point), birthOf(value, variable));
        }
      }
    }
    for (ObjectUse use : root.uses) {
      // A call that stands for its argument has, for tsc, the type that this had before.
      Shape after =
          use.form() == ObjectUse.Form.PASS
                  && traces.index.valueOf(use.op().node()) == use.object()
                  && !use.op().isSynthetic()
              ? trace.after(use.op())
              : null;
      Delta delta = after == null ? Delta.NONE : deltas.of(trace, after, use.path());
      if (after != null && !delta.isEmpty()) {
        add(use.op().node(), Mention.Form.WHOLE, AccessPath.EMPTY, delta, after, List.of());
      }
    }
    for (Op head : root.heads) {
      if (head.node().is(Kind.THIS)
          || (head.is(Code.READ) && root.form == TrackedObject.Form.ELEMENT)) {
        consider(head.node(), AccessPath.EMPTY, trace.before(head), Shape.NONE);
      }
    }
  }

  /** The shape that the variable's own type describes. */
  private Shape birthOf(Op value, Symbol variable) {
    Op op = value;
    while (!op.is(Code.STORE)
        && !op.operands().isEmpty()
        && root.places.containsKey(op.operand(0))) {
      op = op.operand(0);
    }
    List<Op> stores = traces.index.stores(variable);
    Op store = op.is(Code.STORE) ? op : stores.isEmpty() ? null : stores.get(0);
    Shape shape = store != null && traces.index.declares(store) ? trace.before(store) : null;
    return shape == null ? Shape.NONE : shape;
  }

  private void consider(Node subject, AccessPath place, @Nullable Shape shape, Shape birth) {
    if (shape == null || split.stream().noneMatch(path -> path.isBelow(place))) {
      return;
    }
    Node node = subject;
    AccessPath path = place;
    for (String step = accesses.stepFrom(node); step != null; step = accesses.stepFrom(node)) {
      AccessPath next = path.then(step);
      if (path.equals(place) && step.equals(AccessPath.EACH) && !split.contains(next)) {
        break;
      }
      if (!step.equals("length")
          && !step.equals(AccessPath.EACH)
          && isBelow(path.then(AccessPath.EACH))) {
        break;
      }
      node = Accesses.outer(node).parent();
      path = next;
      Delta keys = keysOfLoop(node);
      if (!keys.isEmpty() && !node.parent().text().equals("delete")) {
        if (node.child(Role.OBJECT) == subject) {
          add(subject, Mention.Form.EACH_KEY, AccessPath.EMPTY, keys, shape, List.of());
        }
        return;
      }
      if (split.contains(path) && property(subject, place, node, path, shape, birth)) {
        return;
      }
      if (step.equals(AccessPath.EACH)) {
        path = path.parent();
        break;
      }
    }
    whole(subject, place, node, path, loopEntry(subject, shape), birth);
  }

  private boolean isBelow(AccessPath place) {
    return split.stream().anyMatch(path -> path.startsWith(place));
  }

  /**
   * The element of this round is still as it was before the loop, whatever became of the others.
   */
  private Shape loopEntry(Node subject, Shape shape) {
    for (ObjectUse use : root.uses) {
      TrackedObject element = use.inner();
      Node access = subject.enclosing(node -> !node.is(Kind.MEMBER));
      if (element != null
          && element.loop != null
          && element.heads.stream()
              .anyMatch(head -> head.node() == access && access.is(Kind.INDEX))) {
        return Objects.requireNonNullElse(trace.at(use), shape);
      }
    }
    return shape;
  }

  /** Handles the access of a property that changes; false if its own type is good enough here. */
  private boolean property(
      Node subject, AccessPath place, Node access, AccessPath path, Shape shape, Shape birth) {
    AccessPath relative = path.after(place);
    Delta delta = deltas.of(trace, shape, place);
    if (access.parent().is(Kind.UNARY) && access.parent().text().equals("delete")) {
      boolean isRequired =
          tracking.initial.has(trace, path) == Outline.Has.YES
              && (path.size() == place.size() + 1 || delta.isEmpty());
      Op old = isRequired ? deltas.original(trace, path) : null;
      Change gone = new Change(Change.Presence.NEVER, null, old, null, null, true, Delta.NONE);
      ObjectUse use = usesByNode.get(access);
      boolean isListed = use != null && use.op().isSynthetic();
      if (AccessPath.argumentOf(path.last()) < 0
          && (isListed || !isOptionalParameter(path, delta))) {
        add(
            subject,
            Mention.Form.DELETE,
            relative,
            Delta.NONE.with(relative, gone),
            shape,
            List.of());
      }
      return true;
    }
    if (Targets.isAssigned(access)) {
      if (!tracking.fills(trace, path)) {
        add(
            subject,
            Mention.Form.WRITE,
            relative,
            anticipated.writable(delta, place, path, access),
            shape,
            List.of());
      }
      return true;
    }
    if (path.last().equals(AccessPath.EACH) || faults.isMissing(access)) {
      return faults.isMissing(access);
    }
    Change change = delta.at(relative);
    boolean isLacking = change == null || change.is(Change.Presence.NEVER);
    ObjectUse read = usesByNode.get(access);
    if (isLacking
        && read != null
        && read.op().is(Code.READ)
        && ReadKinds.isGuarded(read.op(), traces.index)) {
      Change tested =
          tracking.initial.has(trace, path) == Outline.Has.NO
              ? anticipated.anticipated(path)
              : null;
      if (tested != null) {
        add(subject, Mention.Form.READ, relative, delta.with(relative, tested), shape, List.of());
      }
      return true;
    }
    if (change == null || change.is(Change.Presence.SAME) || isSame(shape, birth, path)) {
      return false;
    }
    boolean isNarrowed =
        tracking.fills(trace, path)
            && shape.at(path).stream()
                .allMatch(
                    it ->
                        it.via() == null
                            || (it.isPlainWrite()
                                && it.via().node().enclosingFunction()
                                    == subject.enclosingFunction()));
    Shape untested = beforeTest(access, path);
    if (!isNarrowed && untested != null) {
      add(
          subject,
          Mention.Form.READ,
          relative,
          deltas.of(trace, untested, place),
          untested,
          List.of(path));
    } else if (!isNarrowed) {
      add(subject, Mention.Form.READ, relative, delta, shape, List.of(path));
    }
    return true;
  }

  /** The shape at the test that a read stands under, since tsc narrows the name that was tested. */
  private @Nullable Shape beforeTest(Node access, AccessPath path) {
    Op value = traces.index.valueOf(access);
    boolean isTested =
        value != null
            && value.is(Code.NARROW)
            && value.origin().is(Code.READ)
            && value.origin().node().enclosingFunction() == access.enclosingFunction();
    Shape shape = value != null && isTested ? trace.before(value.origin()) : null;
    return shape != null && shape.isChanged(path) ? shape : null;
  }

  private boolean isOptionalParameter(AccessPath path, Delta delta) {
    return root.isPassed()
        && delta.onlyAdds()
        && delta.at(path) == null
        && !trace.requires(path)
        && trace.usedWhole.stream().noneMatch(path::isBelow)
        && tracking.initial.written(root, path.parent()) == null
        && trace.onlyDeletes(path);
  }

  private static boolean isSame(Shape shape, Shape birth, AccessPath path) {
    return shape.at(path).equals(birth.at(path));
  }

  private void whole(
      Node subject, AccessPath place, Node used, AccessPath path, Shape actual, Shape birth) {
    Node holder = Accesses.outer(used).parent();
    ObjectUse use = usesByNode.get(holder);
    Shape shape = use == null ? actual : faults.hoped(use, actual);
    List<AccessPath> changed =
        split.stream()
            .filter(
                it ->
                    it.isBelow(path)
                        && (shape.isChanged(it) || birth.isChanged(it))
                        && !isSame(shape, birth, it))
            .toList();
    Delta delta = deltas.of(trace, shape, place);
    boolean isTyped =
        holder.is(Kind.AS)
            || (holder.is(Kind.DECLARATOR)
                && holder.find(Role.TYPE) != null
                && holder.child(Role.TYPE).source().contains("typeof " + subject.text()));
    if (changed.isEmpty()
        || isTyped
        || ReadKinds.isTest(used)
        || holder.is(Kind.EXPRESSION_STATEMENT)
        || Accesses.isOnlyTarget(used)
        || (use != null && !matters(use, changed))) {
      return;
    }
    if (changed.stream().anyMatch(it -> delta.at(it.after(place)) != null)) {
      add(
          subject,
          path.equals(place) ? Mention.Form.WHOLE : Mention.Form.READ,
          path.after(place),
          delta,
          shape,
          changed);
    }
  }

  /** Whether what gets the object can tell that those properties have changed. */
  private boolean matters(ObjectUse use, List<AccessPath> changed) {
    if (use.form() != ObjectUse.Form.PASS) {
      return use.form() != ObjectUse.Form.INSPECT && !use.op().is(Code.KEY);
    }
    TrackedObject parameter = Objects.requireNonNull(use.inner());
    Trace callee = traces.of(parameter);
    boolean isGeneric =
        tracking.initial.written(parameter, AccessPath.EMPTY) instanceof Type.Variable
            && callee.kept.isEmpty();
    if (!(isGeneric || Projections.isProjected(traces, tracking, callee))
        || (traces.identity.returnedBy(parameter.body) == parameter.position()
            && !use.op().users().isEmpty())) {
      return true;
    }
    return Stream.concat(
            callee.needs.keySet().stream(),
            callee.paths.stream()
                .filter(it -> !tracking.isSplit(parameter, it) || tracking.replaces(parameter, it)))
        .filter(
            path ->
                callee.paths.stream().noneMatch(it -> it.isBelow(path))
                    || callee.usedWhole.contains(path))
        .map(path -> Steps.outer(traces, use, path))
        .anyMatch(
            path ->
                path == null
                    || changed.stream().anyMatch(it -> it.startsWith(path) || path.startsWith(it)));
  }

  private void add(
      Node subject,
      Mention.Form form,
      AccessPath path,
      Delta delta,
      Shape shape,
      List<AccessPath> changed) {
    List<Source> sources = changed.stream().flatMap(it -> shape.at(it).stream()).toList();
    List<Op> causes =
        sources.stream().map(Source::via).filter(Objects::nonNull).distinct().toList();
    boolean isCertain =
        !sources.isEmpty()
            && sources.stream()
                .allMatch(it -> it.isChange() || (it.via() != null && it.result() == null));
    // Where TypeScript calls a function that asserts, the types are as their author wants them.
    boolean isTyped =
        subject.file().dialect().isTypeScript()
            && (accesses.isSplitByAuthor(subject)
                || (!causes.isEmpty() && causes.stream().allMatch(this::asserts)));
    if (isTyped) {
      return;
    }
    found.add(
        new Mention(
            subject,
            Objects.requireNonNull(traces.index.valueOf(subject)),
            root.first(),
            form,
            path,
            delta,
            causes,
            isCertain));
  }

  private boolean asserts(Op call) {
    return trace.meetings.stream()
        .filter(meeting -> meeting.use().op() == call)
        .map(meeting -> meeting.use().inner())
        .anyMatch(
            inner ->
                inner != null
                    && traces.of(inner).contract != null
                    && DeclaredChanges.isLowered(inner.first()));
  }

  /** The keys that one access in a loop over fixed keys stands for; none for any other access. */
  private Delta keysOfLoop(Node access) {
    Map<String, Change> keys = new LinkedHashMap<>();
    for (ObjectUse use : access.is(Kind.INDEX) ? root.uses : List.<ObjectUse>of()) {
      if (use.op().node() == access
          && use.op().isSynthetic()
          && use.op().name() != null
          && !Conversions.keepsValue(use.op())) {
        keys.put(use.op().name(), Change.within(Delta.NONE));
      }
    }
    return new Delta(keys);
  }
}
