package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Follows a root through variables, properties and loops, and notes all that is done with it. */
final class UseFinder {
  private static final Pattern INSPECTORS =
      Pattern.compile(
          "console\\.\\w+|JSON\\.stringify|Array\\.isArray|String|Boolean|Reflect\\.(has|ownKeys)"
              + "|Object\\.(keys|hasOwn|is[A-Z]\\w+|getOwnPropertyNames|prototype\\.\\w+\\.call)");
  private static final Pattern COPIERS =
      Pattern.compile("structuredClone|Object\\.(values|entries)");

  private static final int FEW_OPERANDS = 16;

  private final Roots roots;
  private final Index index;
  private final CallGraph graph;
  private final Identity identity;
  private final Map<Op, Map<Op, List<Integer>>> positions = new HashMap<>();
  private final Map<Op, Boolean> liveness = new HashMap<>();
  private final Map<List<Object>, TrackedObject> elements = new HashMap<>();

  UseFinder(Roots roots, Index index, CallGraph graph, Identity identity) {
    this.roots = roots;
    this.index = index;
    this.graph = graph;
    this.identity = identity;
  }

  void follow(TrackedObject root, Op value, AccessPath path) {
    if (root.places.putIfAbsent(value, path) != null) {
      return;
    }
    roots.byValue.put(value, root);
    for (Op user : new LinkedHashSet<>(value.users())) {
      for (int position : positionsOf(value, user)) {
        use(root, user, position, path);
      }
    }
  }

  private List<Integer> positionsOf(Op value, Op user) {
    int count = user.operands().size();
    if (count > FEW_OPERANDS) {
      return positions
          .computeIfAbsent(
              user,
              unused ->
                  IntStream.range(0, count).boxed().collect(Collectors.groupingBy(user::operand)))
          .getOrDefault(value, List.of());
    }
    List<Integer> found = new ArrayList<>(1);
    for (int i = 0; i < count; i++) {
      if (user.operand(i).equals(value)) {
        found.add(i);
      }
    }
    return found;
  }

  private void use(TrackedObject root, Op user, int operand, AccessPath path) {
    Op value = user.operand(operand);
    switch (user.code()) {
      case NARROW, LOAD -> follow(root, user, path);
      case ASSUME -> {
        if (isLoosened(user)) {
          follow(root, user, path);
        } else {
          note(root, ObjectUse.Form.KEEP, user, operand, path);
        }
      }
      case STORE -> stored(root, user, path);
      case PHI -> merged(root, user, operand, path);
      case READ, WRITE, DELETE -> {
        if (operand == 0) {
          access(root, user, path);
        } else if (user.is(Code.WRITE) && operand == 1) {
          note(root, ObjectUse.Form.KEEP, user, operand, path);
        }
      }
      case COPY -> {
        if (operand == 1 || user.mark() != Op.Mark.INITIAL) {
          note(
              root, operand == 0 ? ObjectUse.Form.MERGE : ObjectUse.Form.COPY, user, operand, path);
        }
      }
      case CALL, CONSTRUCT -> called(root, user, operand, path);
      case ELEMENT -> {
        if (user.node().is(Kind.FOR_OF) && !user.block().predecessors().isEmpty()) {
          TrackedObject element = element(root, user, path, user.block().predecessors().get(0));
          element.heads.add(user);
          follow(element, user, AccessPath.EMPTY);
        } else {
          note(root, ObjectUse.Form.KEEP, user, 0, path);
        }
      }
      case KEY -> note(root, ObjectUse.Form.COPY, user, 0, path);
      case OPERATE -> note(root, ObjectUse.Form.INSPECT, user, operand, path);
      case RETURN -> {
        boolean isOwn = user.body().equals(root.body) && root.form != TrackedObject.Form.ELEMENT;
        note(root, isOwn ? ObjectUse.Form.RETURN : ObjectUse.Form.KEEP, user, 0, path);
      }
      case AWAIT -> {
        if (!identity.head(user).equals(user) || !value.origin().is(Code.CALL)) {
          note(root, ObjectUse.Form.KEEP, user, 0, path);
        }
      }
      default -> note(root, ObjectUse.Form.KEEP, user, operand, path);
    }
  }

  private static void note(
      TrackedObject root, ObjectUse.Form form, Op op, int operand, AccessPath path) {
    root.uses.add(new ObjectUse(root, form, op, operand, path, null));
  }

  private void stored(TrackedObject root, Op store, AccessPath path) {
    note(root, ObjectUse.Form.NAME, store, 0, path);
    follow(root, store, path);
    List<Op> loads = index.looseLoads(store.symbol());
    if (index.stores(store.symbol()).size() == 1) {
      loads.forEach(load -> follow(root, load, path));
    } else if (!loads.isEmpty()) {
      root.blurred.add(path);
    }
  }

  private void merged(TrackedObject root, Op phi, int operand, AccessPath path) {
    if (identity.head(phi).equals(identity.head(phi.operand(operand)))) {
      follow(root, phi, path);
    } else if (isLive(phi)) {
      note(root, ObjectUse.Form.KEEP, phi, operand, path);
      Kind kind = phi.node().kind();
      // A variable that is this object on some paths only has no place for a cast.
      if (kind != Kind.CONDITIONAL && kind != Kind.BINARY && !phi.isSynthetic()) {
        root.blurred.add(path);
      }
    }
  }

  private boolean isLive(Op phi) {
    Set<Op> seen = new HashSet<>();
    boolean isLive = reachesUse(phi, seen);
    if (!isLive) {
      seen.forEach(dead -> liveness.put(dead, false));
    }
    return isLive;
  }

  private boolean reachesUse(Op phi, Set<Op> seen) {
    Boolean known = liveness.get(phi);
    if (known != null || !seen.add(phi)) {
      return Boolean.TRUE.equals(known);
    }
    for (Op user : phi.users()) {
      if (!user.is(Code.PHI) || reachesUse(user, seen)) {
        liveness.put(phi, true);
        return true;
      }
    }
    return false;
  }

  private void access(TrackedObject root, Op op, AccessPath object) {
    if (op.mark() != Op.Mark.NONE && op.operand(0).is(Code.NEW_OBJECT)) {
      return;
    }

    TrackedObject element =
        op.name() == null && !op.is(Code.DELETE) ? indexed(root, op, object) : null;
    if (element != null) {
      if (op.is(Code.READ)) {
        if (element.loop != null) {
          element.heads.add(op);
        }
        follow(element, op, AccessPath.EMPTY);
      } else {
        note(element, ObjectUse.Form.WRITE, op, 0, AccessPath.EMPTY);
      }
      return;
    }
    String step = op.index() >= 0 ? null : op.name() != null ? op.name() : keyStep(root, op.key());
    if (step == null
        || object.size() >= Limits.LEVELS_OF_FOLLOWED_OBJECT
        || op.mark() == Op.Mark.GETTER
        || op.mark() == Op.Mark.SETTER) {
      note(root, ObjectUse.Form.KEEP, op, 0, object);
      if (!op.is(Code.READ)) {
        root.blurred.add(object);
      }
      return;
    }
    note(root, ObjectUse.Form.valueOf(op.code().name()), op, 0, object.then(step));
    if (op.is(Code.READ)) {
      follow(root, op, object.then(step));
    } else if (op.is(Code.WRITE)
        && root.form == TrackedObject.Form.PARAMETER
        && op.operand(1).is(Code.FUNCTION)
        && Names.isPlainMethod(op.operand(1).node())) {
      index.selves(op.operand(1).function()).forEach(self -> follow(root, self, object));
    }
  }

  /** The step for a key that is itself a parameter; null for any other key. */
  static @Nullable String keyStep(TrackedObject root, Op key) {
    Op origin = key.origin();
    return root.isPassed() && origin.is(Code.PARAMETER) && origin.body().equals(root.body)
        ? AccessPath.keyedBy(origin.index())
        : null;
  }

  /** The element that {@code items[i]} is, where {@code i} runs over all of the array. */
  private @Nullable TrackedObject indexed(TrackedObject root, Op access, AccessPath array) {
    Op counter = access.key().origin();
    Block loop = CountedLoops.covering(access, index);
    if (loop != null) {
      return element(root, access, array, loop);
    }
    List<Call> calls = counter.is(Code.PARAMETER) ? graph.callersOf(counter.body()) : List.of();
    boolean isIndex =
        counter.index() == 1
            && calls.size() == 1
            && calls.get(0).isEach()
            && identity
                .head(calls.get(0).op().operand(calls.get(0).first()))
                .equals(identity.head(access.operand(0)));
    return isIndex ? roots.passedAt(counter.body(), 0) : null;
  }

  private TrackedObject element(TrackedObject root, Op access, AccessPath array, Block loop) {
    TrackedObject known = elements.get(List.of(root, array, loop));
    if (known != null) {
      return known;
    }
    TrackedObject element = new TrackedObject(TrackedObject.Form.ELEMENT, loop.body(), access);
    element.loop = loop;
    element.array = new ObjectUse(root, ObjectUse.Form.EACH, access, 0, array, element);
    root.uses.add(element.array);
    elements.put(List.of(root, array, loop), element);
    roots.all.add(element);
    return element;
  }

  private void called(TrackedObject root, Op op, int operand, AccessPath path) {
    Call call = graph.callAt(op);
    if (operand == 0 || (operand == 1 && call != null && call.isBorrowed())) {
      return;
    }
    boolean isKnown = call != null && graph.isClosed(call.callee());
    TrackedObject inner =
        call == null || !isKnown || (!call.isDirect() && operand != call.first())
            ? null
            : roots.passedAt(call.callee(), operand - call.first());
    if (call != null && inner != null) {
      ObjectUse.Form form = call.isEach() ? ObjectUse.Form.EACH : ObjectUse.Form.PASS;
      root.uses.add(new ObjectUse(root, form, op, operand, path, inner));
      Op awaited = call.awaitedAt();
      Op result = Index.isAsync(call.callee()) && awaited != null ? awaited : op;
      if (call.isDirect()
          && identity.returnedBy(call.callee()) == inner.position()
          && !identity.head(result).equals(result)) {
        follow(root, result, path);
      }
    } else if (operand == 1 && entryOf(op) != null) {
      Op item = Objects.requireNonNull(entryOf(op));
      TrackedObject element =
          element(root, item, path, item.operand(0).block().predecessors().get(0));
      element.heads.add(item);
      follow(element, item, AccessPath.EMPTY);
    } else if (operand == 1) {
      boolean asks = "hasOwnProperty".equals(op.name());
      note(root, asks ? ObjectUse.Form.INSPECT : ObjectUse.Form.RECEIVE, op, operand, path);
    } else {
      String name = index.builtIn(op);
      ObjectUse.Form form =
          INSPECTORS.matcher(name).matches()
              ? ObjectUse.Form.INSPECT
              : COPIERS.matcher(name).matches() ? ObjectUse.Form.COPY : ObjectUse.Form.KEEP;
      note(root, form, op, operand, path);
    }
  }

  /** Whether a cast to `any` is made only to reach a member, or to declare a variable. */
  static boolean isLoosened(Op cast) {
    Node holder = cast.node().parent();
    return cast.is(Code.ASSUME)
        && Names.isLooseCast(cast.node())
        && (holder.is(Kind.DECLARATOR) || holder.parent().is(Kind.MEMBER));
  }

  /** The {@code item} of {@code for (const [i, item] of items.entries())}. */
  private static @Nullable Op entryOf(Op call) {
    return call.users().stream()
        .filter(
            it ->
                "entries".equals(call.name())
                    && it.is(Code.ELEMENT)
                    && it.node().is(Kind.FOR_OF)
                    && !it.block().predecessors().isEmpty())
        .flatMap(pair -> pair.users().stream())
        .filter(it -> it.is(Code.ELEMENT) && it.index() == 1)
        .findFirst()
        .orElse(null);
  }
}
