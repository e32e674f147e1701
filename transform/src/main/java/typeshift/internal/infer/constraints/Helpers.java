package typeshift.internal.infer.constraints;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;

/**
 * Gives each call of a small function that passes its arguments through a copy of that function, so
 * that one caller's values do not come out at another's.
 */
public final class Helpers {

  /** A call, and the copy that serves it. */
  public record Copy(Site site, Callable callable) {}

  private final Network net;
  private final Consumer<Frame> runner;
  private final Frames frames;
  private final Written writtenTypes;
  private final Arguments arguments;
  private final Map<Body, Boolean> eligible = new HashMap<>();
  private final Map<Callable, List<Copy>> copies = new HashMap<>();
  private BiConsumer<Frame, List<Copy>> onCopied = (frame, made) -> {};
  private Predicate<Body> included = body -> false;
  private int operations;

  Helpers(
      Network net,
      Consumer<Frame> runner,
      Frames frames,
      Written writtenTypes,
      Arguments arguments) {
    this.net = net;
    this.runner = runner;
    this.frames = frames;
    this.writtenTypes = writtenTypes;
    this.arguments = arguments;
  }

  /** Names who decides on a helper's own types once its calls are known. */
  public void onCopied(BiConsumer<Frame, List<Copy>> decider) {
    onCopied = decider;
  }

  /** Names further functions that are helpers, though they make objects of their own. */
  public void include(Predicate<Body> functions) {
    included = functions;
  }

  /** Whether calls of the function go to copies, and its own types are still undecided. */
  public boolean isUndecided(Callable callable) {
    return copies.containsKey(callable);
  }

  /** Whether the function is a copy, or inside one. */
  public boolean isCopy(Callable callable) {
    return callable.body != null && frames.of(callable).depth > 0;
  }

  Callable callableFor(Obj function, Site site) {
    Callable own = Objects.requireNonNull(function.callable);
    Frame base = frames.of(own);
    if (base.copied != null) {
      base.copied.sites.add(site);
      noteCall(site, own);
    }
    List<Copy> made = copies.getOrDefault(own, List.of());
    // What a wrapper returns is one handler, however many libraries' calls reach it.
    boolean isHandler = site.isImplied && !function.at.enclosingFunction().is(Kind.PROGRAM);
    if (site.constructs
        || isHandler
        || base.depth > 0
        || !eligible.computeIfAbsent(base.body, this::isHelper)
        || site.depth >= Limits.LEVELS_OF_CLONES
        || made.size() >= Limits.CLONES_PER_HELPER
        || operations > Limits.CLONED_OPERATIONS) {
      return own;
    }

    Frame copy = frames.create(base.body, base.parent, site.depth + 1);
    operations += sizeOf(base.body);
    copiesOf(own).add(new Copy(site, copy.callable));
    copy.callable.sites.add(site);
    runner.accept(copy);
    return copy.callable;
  }

  /** Notes a call of one container's method, which the method of its class must serve too. */
  void noteCall(Site site, Callable method) {
    copiesOf(Objects.requireNonNull(frames.of(method).copied)).add(new Copy(site, method));
  }

  private List<Copy> copiesOf(Callable own) {
    if (!copies.containsKey(own)) {
      copies.put(own, new ArrayList<>());
      net.later(
          Stage.AGREEMENT,
          own.result.at,
          () -> onCopied.accept(frames.of(own), Objects.requireNonNull(copies.remove(own))));
    }
    return Objects.requireNonNull(copies.get(own));
  }

  /** Lets the function itself have one argument of a call that went to a copy. */
  public void share(Copy copy, Callable own, int position) {
    if (position < copy.callable.passed.size()) {
      net.edge(copy.callable.passed.get(position), frames.position(own, position));
    }
  }

  /** Lets the function itself see what a call leaves out or spreads. */
  public void shareOthers(Copy copy, Callable own) {
    arguments.passOthers(copy.site, own);
  }

  private static int sizeOf(Body body) {
    return body.ops().size() + body.inner().stream().mapToInt(Helpers::sizeOf).sum();
  }

  /** The value that the call copies, if it is {@code JSON.parse(JSON.stringify(value))}. */
  static @Nullable Op clonedBy(Op call) {
    return isJson(call, "parse") && isJson(call.arguments().get(0), "stringify")
        ? call.arguments().get(0).arguments().get(0)
        : null;
  }

  private static boolean isJson(Op call, String method) {
    return call.is(Code.CALL)
        && method.equals(call.name())
        && "JSON".equals(call.operand(1).name())
        && call.arguments().size() == 1;
  }

  /** Whether it returns a function that calls one of its parameters, as {@code once} does. */
  public static boolean isWrapper(Body body) {
    return body.returns().stream()
        .filter(op -> op.operand(0).origin().is(Code.FUNCTION))
        .anyMatch(op -> callsParameter(op.operand(0).origin().function(), body));
  }

  private static boolean callsParameter(Body closure, Body owner) {
    for (Op op : closure.ops()) {
      boolean isBorrowed = "apply".equals(op.name()) || "call".equals(op.name());
      Op callee = op.is(Code.CALL) ? op.operand(isBorrowed ? 1 : 0).origin() : op;
      if (op.is(Code.CALL) && callee.is(Code.PARAMETER) && callee.body() == owner) {
        return true;
      }
    }
    return closure.inner().stream().anyMatch(inner -> callsParameter(inner, owner));
  }

  private boolean isHelper(Body body) {
    if (FetchWrappers.isOne(body)
        || (included.test(body) && sizeOf(body) <= Limits.OPERATIONS_OF_HELPER)) {
      return true;
    }
    if (body.node().kind().isClass()
        || body.usesThis()
        || sizeOf(body) > Limits.OPERATIONS_OF_HELPER
        || !isSelfContained(body, body)) {
      return false;
    }
    Set<Op> carried = new HashSet<>();
    Deque<Op> pending = new ArrayDeque<>();
    for (Op parameter : body.parameters()) {
      Type written = writtenTypes.of(parameter.node());
      if (written == null
          || Parts.any(written, it -> it == Type.Primitive.ANY || Written.isVague(it))) {
        pending.add(parameter);
      }
    }
    if (!pending.isEmpty() && (isWrapper(body) || RowKeys.in(body) != null)) {
      return true;
    }
    for (Op op = pending.poll(); op != null; op = pending.poll()) {
      if (carried.add(op)) {
        for (Op user : op.users()) {
          carriers(op, user, body).forEach(pending::add);
        }
      }
    }
    return carried.stream()
        .anyMatch(op -> op.users().stream().anyMatch(it -> leaves(op, it, carried)));
  }

  /** It makes no named shape, does not call itself, and assigns no outer variable. */
  private static boolean isSelfContained(Body body, Body helper) {
    Node name = helper.node().find(Role.NAME);
    for (Op op : body.ops()) {
      boolean shapes =
          op.is(Code.WRITE)
              && op.name() != null
              && op.index() < 0
              && !"prototype".equals(op.name())
              && !op.operand(0).origin().is(Code.FUNCTION);
      boolean escapes = op.is(Code.STORE) && !helper.node().contains(op.symbol().declaration());
      boolean recurs =
          op.is(Code.CALL) && name != null && op.operand(0).node().text().equals(name.text());
      if (shapes || escapes || recurs || op.is(Code.RENDER)) {
        return false;
      }
    }
    return body.inner().stream().allMatch(inner -> isSelfContained(inner, helper));
  }

  /** The operations that hold the value, or a part of it, once the user has run. */
  private static List<Op> carriers(Op value, Op user, Body helper) {
    return switch (user.code()) {
      case STORE, LOAD, NARROW, PHI, ELEMENT, SPREAD, NEW_ARRAY, AWAIT -> List.of(user);
      case READ ->
          user.operand(0) == value
                  && (user.name() == null || user.index() >= 0 || "prototype".equals(user.name()))
              ? List.of(user)
              : List.of();
      case WRITE, COPY, INHERIT ->
          user.operand(1) == value ? fresh(user.operand(0), helper) : List.of();
      case CALL -> {
        if ("race".equals(user.name()) && user.arguments().contains(value)) {
          yield List.of(user);
        }
        if (isJson(user, "stringify")) {
          yield user.users().stream().filter(it -> clonedBy(it) == value).toList();
        }
        if (user.operand(0) == value
            || (user.operand(1) == value && isListMethod(user))
            || returnsArgument(user)) {
          yield List.of(user);
        }
        yield isListMethod(user) || isStoredBy(user, value)
            ? fresh(user.operand(1), helper)
            : List.of();
      }
      default -> List.of();
    };
  }

  /** Whether the callee is a function beside it that gives its one parameter back. */
  private static boolean returnsArgument(Op call) {
    Op callee = call.operand(0).origin();
    Body outer = call.body().parent();
    Node declared = callee.is(Code.LOAD) ? callee.symbol().declaration().parent() : callee.node();
    return outer != null
        && declared.is(Kind.FUNCTION_DECLARATION)
        && declared.parameters().size() == 1
        && outer.inner().stream()
            .filter(it -> it.node().equals(declared))
            .flatMap(it -> it.returns().stream())
            .anyMatch(it -> it.operand(0).origin().is(Code.PARAMETER));
  }

  private static List<Op> fresh(Op container, Body helper) {
    Op origin = container.origin();
    boolean isMade =
        origin.is(Code.NEW_OBJECT) || origin.is(Code.NEW_ARRAY) || isNewCollection(origin);
    return isMade && helper.node().contains(origin.node()) ? List.of(origin) : List.of();
  }

  private static boolean isNewCollection(Op op) {
    return op.is(Code.CONSTRUCT)
        && op.operand(0).is(Code.GLOBAL)
        && ("Map".equals(op.operand(0).name()) || "Set".equals(op.operand(0).name()));
  }

  /** Whether the call puts the value into a map or a set. */
  private static boolean isStoredBy(Op call, Op value) {
    return ("set".equals(call.name()) || "add".equals(call.name()))
        && call.operand(call.operands().size() - 1) == value;
  }

  private static boolean isListMethod(Op call) {
    return switch (String.valueOf(call.name())) {
      case "push",
          "unshift",
          "pop",
          "shift",
          "concat",
          "filter",
          "find",
          "map",
          "splice",
          "sort",
          "reverse",
          "slice",
          "call",
          "apply" ->
          true;
      default -> false;
    };
  }

  private static boolean leaves(Op value, Op user, Set<Op> carried) {
    return switch (user.code()) {
      case RETURN, YIELD -> true;
      case WRITE, COPY, INHERIT -> user.operand(1) == value && carried.contains(user.operand(0));
      case CALL ->
          user.arguments().contains(value)
              && (carried.contains(user.operand(0))
                  || (isListMethod(user) && carried.contains(user.operand(1))));
      default -> false;
    };
  }
}
