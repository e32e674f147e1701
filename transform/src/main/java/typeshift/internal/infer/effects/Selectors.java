package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.solution.Selector;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Finds the functions that pick or omit properties, and does their work at each call. */
record Selectors(Traces traces, IrEdits rewrites) {
  private static final Pattern MEMBERS =
      Pattern.compile(
          "includes|has|forEach|reduce|map|filter|length|keys|entries|fromEntries|assign|hasOwn(Property)?|call|prototype");
  private static final Pattern OPERATORS = Pattern.compile("in|[=!]==?|<|\\+\\+");

  List<Selector> all() {
    return traces.index.bodies.stream().map(this::read).filter(Objects::nonNull).toList();
  }

  private @Nullable Selector read(Body function) {
    List<Op> parameters = function.parameters();
    if (parameters.size() != 2
        || function.ops().size() > Limits.OPERATIONS_OF_SELECTOR
        || function.usesArguments()
        || Index.isAsync(function)
        || Names.ofFunction(function.node()).isEmpty()
        || !traces.graph.isClosed(function)
        || !returnsNewObject(function)
        || !parameters.stream().allMatch(this::isOpenToTypes)) {
      return null;
    }
    List<Op> ops = new ArrayList<>(function.ops());
    function.inner().forEach(callback -> ops.addAll(callback.ops()));
    Selector selector =
        ops.stream().allMatch(op -> isPartOfCopy(op, parameters.get(0)))
            ? classify(function, ops)
            : null;
    return selector != null
            && traces.graph.callersOf(function).stream()
                .allMatch(call -> keysAt(selector, call) != null)
        ? selector
        : null;
  }

  private boolean isOpenToTypes(Op parameter) {
    Type written = traces.index.library.written(parameter.node());
    return (written == null || written == Type.Primitive.ANY)
        && parameter.node().child(Role.TARGET).is(Kind.IDENTIFIER)
        && parameter.node().find(Role.VALUE) == null;
  }

  private boolean returnsNewObject(Body function) {
    List<Op> returns = traces.index.returns(function);
    Op result = returns.size() == 1 ? returns.get(0).operand(0).origin() : null;
    return result != null
        && (result.is(Code.NEW_OBJECT)
            || (result.is(Code.CALL)
                && String.valueOf(result.name()).matches("reduce|fromEntries")));
  }

  private boolean isPartOfCopy(Op op, Op source) {
    String name = op.name();
    return switch (op.code()) {
      case WRITE ->
          name == null
              && op.operand(0).origin() != source
              && isEntry(op.operand(1).origin(), source);
      case DELETE -> name == null && op.operand(0).origin() != source;
      case COPY -> op.operand(1).origin() == source;
      case READ ->
          name == null || (op.operand(0).origin() != source && MEMBERS.matcher(name).matches());
      case CALL -> name != null && MEMBERS.matcher(name).matches();
      case CONSTRUCT -> traces.index.builtIn(op).equals("Set");
      case OPERATE -> OPERATORS.matcher(String.valueOf(name)).matches();
      case THIS, THROW, ASSUME, INHERIT, UNKNOWN -> false;
      default -> true;
    };
  }

  private static boolean isEntry(Op value, Op source) {
    return value.is(Code.READ)
        ? value.operand(0).origin() == source
        : value.is(Code.ELEMENT) && value.index() == 1;
  }

  private @Nullable Selector classify(Body function, List<Op> ops) {
    Op source = function.parameters().get(0);
    Op keys = function.parameters().get(1);
    boolean takesList =
        ops.stream()
            .anyMatch(
                op ->
                    op.is(Code.CONSTRUCT)
                        || ((op.is(Code.READ) || op.is(Code.ELEMENT))
                            && op.operand(0).origin() == keys));
    boolean filters = ops.stream().anyMatch(op -> traces.index.listedBy(op) != null);
    boolean copies = ops.stream().anyMatch(op -> op.is(Code.COPY));
    boolean reads =
        ops.stream().anyMatch(op -> op.is(Code.READ) && op.operand(0).origin() == source);
    boolean deletes = ops.stream().anyMatch(op -> op.is(Code.DELETE));
    List<Op> tests =
        ops.stream()
            .filter(
                op ->
                    op.is(Code.CALL)
                        ? String.valueOf(op.name()).matches("includes|has")
                        : op.is(Code.OPERATE) && String.valueOf(op.name()).matches("[=!]==?"))
            .toList();
    if (filters) {
      boolean asksKeys =
          tests.size() == 1
              && (takesList
                  ? tests.get(0).is(Code.CALL)
                  : tests.get(0).operands().stream().anyMatch(it -> it.origin() == keys));
      Boolean keeps = asksKeys && !copies ? passesOn(tests.get(0).node()) : null;
      return keeps == null ? null : new Selector(function, keeps, takesList, true);
    }
    boolean isPick = !copies && reads && takesList && tests.isEmpty();
    boolean isOmit =
        copies
            && tests.isEmpty()
            && (deletes || (reads && ops.stream().anyMatch(Selectors::isRest)));
    return isPick || isOmit ? new Selector(function, isPick, takesList, false) : null;
  }

  private static boolean isRest(Op op) {
    return op.is(Code.COPY) && op.node().parent().is(Kind.OBJECT_PATTERN);
  }

  /** Whether a key that matches is copied; null if the test is part of a larger one. */
  private static @Nullable Boolean passesOn(Node test) {
    boolean passes = !test.text().startsWith("!");
    Node node = test;
    while (node.parent().is(Kind.PARENTHESIZED) || node.parent().is(Kind.UNARY)) {
      node = node.parent();
      passes ^= node.is(Kind.UNARY);
    }
    Node holder = node.parent();
    if (!holder.is(Kind.IF)) {
      return holder.is(Kind.ARROW) || holder.is(Kind.RETURN) ? passes : null;
    }
    Node then = holder.child(Role.THEN);
    Node first = then.is(Kind.BLOCK) && !then.children().isEmpty() ? then.children().get(0) : then;
    return holder.find(Role.ELSE) != null
        ? null
        : passes != (first.is(Kind.CONTINUE) || first.is(Kind.RETURN));
  }

  /** The keys that a call names, if they are fixed strings that its object may have. */
  private @Nullable Set<String> keysAt(Selector selector, Call call) {
    List<Op> arguments = call.isDirect() && !call.isBorrowed() ? call.op().arguments() : List.of();
    if (arguments.size() < 2) {
      return null;
    }
    List<Op> given = arguments.subList(1, arguments.size());
    if (selector.takesList() && !selector.body().parameters().get(1).node().has(Flag.REST)) {
      given = given.get(0).is(Code.NEW_ARRAY) ? given.get(0).operands() : List.of(call.op());
    }
    Outline outline = traces.outlines.of(arguments.get(0), call.op());
    Set<String> keys = new LinkedHashSet<>();
    for (Op key : given) {
      if (!(key.is(Code.CONSTANT) && key.constant() instanceof Type.Literal name)
          || outline.has(name.value()) == Outline.Has.NO) {
        return null;
      }
      keys.add(name.value());
    }
    return keys;
  }

  /** Makes each result from that call's own object, so that callers' objects do not meet. */
  void rewrite(Selector selector) {
    for (Call call : traces.graph.callersOf(selector.body())) {
      Op op = call.op();
      Set<String> keys = Objects.requireNonNull(keysAt(selector, call));
      rewrites.later(
          () -> {
            Rewiring code = Rewiring.before(op, op.node());
            Op copy = code.add(Code.NEW_OBJECT);
            if (selector.keeps()) {
              keys.forEach(key -> code.define(copy, key, code.read(op.operand(2), key)));
            } else {
              code.spread(copy, op.operand(2), keys);
            }
            IrEdits.forward(traces.index, op, copy);
            Rewiring.replace(op, 2, code.add(Code.UNKNOWN));
          });
    }
  }
}
