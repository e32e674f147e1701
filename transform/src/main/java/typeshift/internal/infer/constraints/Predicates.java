package typeshift.internal.infer.constraints;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.ConstantAliases;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.library.Library;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** Finds out what a test, or a function that only tests its argument, asks of a value. */
public final class Predicates {

  private static final String ASYNC_ITERATOR = "Symbol.asyncIterator";

  private final Library library;
  private final Algebra algebra;
  private final LoweredProgram code;
  private final KnownAtoms knowns;
  private final Frames frames;
  private final Instances instances;
  private final Emitter emitter;
  private final Map<Node, Check> asyncIterables = new HashMap<>();
  private final Map<Body, Check> known = new HashMap<>();

  Predicates(
      Library library,
      Algebra algebra,
      LoweredProgram code,
      KnownAtoms knowns,
      Frames frames,
      Instances instances,
      Emitter emitter) {
    this.library = library;
    this.algebra = algebra;
    this.code = code;
    this.knowns = knowns;
    this.frames = frames;
    this.instances = instances;
    this.emitter = emitter;
  }

  /** The question of a test, whichever way it came out. */
  Check of(Test test, Frame frame) {
    return switch (test.form()) {
      case TRUTHY -> new Check(Sort.PRESENT, null, true);
      case NULLISH -> Check.of(Sort.NULLISH);
      case TYPEOF -> Check.of(Sort.ofTypeof(test.name()));
      case EQUALS -> ofConstant(test.operand().origin());
      case BUILT_IN -> ofBuiltIn(test.name());
      case INSTANCE -> ofClass(frames.cell(frame, test.operand()));
      case PASSES -> ofCall(test.operand(), frame);
      case HAS, TAGGED -> new Check(Sort.PRESENT, null, false);
    };
  }

  private Check ofConstant(Op constant) {
    int sort = knowns.sortOf(constant.constant());
    return new Check(sort, null, Sort.within(sort, Sort.NULLISH));
  }

  private Check ofBuiltIn(String name) {
    int sorts =
        switch (name) {
          case "Array" -> Sort.ARRAY;
          case "Promise" -> Sort.PROMISE;
          case "Null" -> Sort.NULL;
          case "Object" -> 0;
          default -> Sort.ofTypeof(name.toLowerCase(Locale.ROOT));
        };
    if (sorts != 0) {
      return Check.of(sorts);
    }
    Type type = name.equals("Object") ? Type.Primitive.ANY : knowns.global(name);
    return type == Type.Primitive.ANY
        ? new Check(Sort.RECORD, null, false)
        : Check.of(knowns.of(type));
  }

  private Check ofClass(Cell constructor) {
    Check any = new Check(Sort.OBJECT | Sort.FUNCTION, null, false);
    List<Atom> atoms = constructor.atoms().stream().filter(it -> !it.is(Sort.NULLISH)).toList();
    if (atoms.size() != 1 || !atoms.get(0).is(Sort.FUNCTION)) {
      return any;
    }
    if (atoms.get(0) instanceof Obj function) {
      return function.isGuessed() ? any : Check.of(instances.of(function));
    }
    Type type = ((Known) atoms.get(0)).type();
    List<Signature> constructs = algebra.constructs(type);
    Property prototype = algebra.property(type, "prototype");
    Type made =
        prototype != null && prototype.type() != Type.Primitive.ANY
            ? prototype.type()
            : constructs.isEmpty() ? null : constructs.get(0).result();
    if (made == null || KnownAtoms.isGlobal(made, "Object")) {
      return any;
    }
    return ofType(made instanceof Type.Named named ? KnownAtoms.withDefaults(named) : made);
  }

  private Check ofType(Type type) {
    int sorts = knowns.sortOf(type);
    if (type instanceof Type.Named named && sorts == Sort.RECORD) {
      Obj instance = instances.of(named.declaration());
      return Check.of(instance != null ? instance : knowns.of(type));
    }
    return new Check(
        sorts, null, !Sort.meet(sorts, Sort.RECORD) && !(type instanceof Type.Literal));
  }

  private Check ofCall(Op call, Frame frame) {
    Node callee = call.node().find(Role.CALLEE);
    String path = callee == null ? "" : ConstantAliases.path(callee, call.body().unit().bindings());
    // These are declared without a guard, since some numbers fail them.
    return path.matches("Number\\.is(Finite|Integer|SafeInteger)")
        ? new Check(Sort.NUMBER, null, false)
        : ofCallee(frames.cell(frame, call.operand(0)));
  }

  private Check ofCallee(Cell callee) {
    Check all = null;
    for (Atom atom : callee.atoms()) {
      if (!atom.is(Sort.NULLISH)) {
        Check check = ofFunction(atom);
        all = all == null || all.equals(check) ? check : all.or(check);
      }
    }
    return all == null ? Check.NOTHING_KNOWN : all;
  }

  private Check ofFunction(Atom function) {
    if (function instanceof Known it) {
      List<Signature> calls = algebra.calls(it.type());
      return calls.isEmpty() ? Check.NOTHING_KNOWN : ofResult(calls.get(0).result());
    }
    Callable callable = ((Obj) function).callable;
    return callable == null || callable.body == null ? Check.NOTHING_KNOWN : ofBody(callable.body);
  }

  private Check ofResult(@Nullable Type result) {
    return result instanceof Type.Guard guard
            && guard.type() != null
            && !guard.asserts()
            && !Parts.any(guard.type(), Type.Variable.class::isInstance)
        ? ofType(guard.type())
        : Check.NOTHING_KNOWN;
  }

  /** What a function asks of its first argument, when it returns true. */
  public Check ofBody(Body body) {
    Check check = known.get(body);
    if (check == null) {
      known.put(body, Check.NOTHING_KNOWN);
      check = ofResult(library.writtenResult(body.node()));
      if (check.sorts() == Sort.ALL && isSmall(body)) {
        Node only = onlyResultOf(body);
        check = only != null ? ofExpression(only, body) : ofEarlyReturns(body);
      }
      known.put(body, check);
    }
    return check;
  }

  private Check ofExpression(Node expression, Body body) {
    Node node = expression.unparenthesized();
    if (node.is(Kind.UNARY) && node.text().equals("!")) {
      Node operand = node.child(Role.OPERAND).unparenthesized();
      return operand.is(Kind.UNARY) && operand.text().equals("!")
          ? ofExpression(operand.child(Role.OPERAND), body)
          : operand.is(Kind.IDENTIFIER)
              ? Check.NOTHING_KNOWN
              : ofExpression(operand, body).negated();
    }
    if (node.is(Kind.BINARY) && (node.text().equals("&&") || node.text().equals("||"))) {
      Check left = ofExpression(node.child(Role.LEFT), body);
      Check right = ofExpression(node.child(Role.RIGHT), body);
      return node.text().equals("||")
          ? left.or(right)
          : onlyAsksForClass(node) ? right : left.and(right);
    }
    Op parameter = body.parameters().get(0);
    if (asksForAsyncIterator(node, Names.ofParameter(parameter.node()))) {
      Type any = knowns.global("AsyncIterable", Type.Primitive.ANY);
      return any == Type.Primitive.ANY
          ? Check.NOTHING_KNOWN
          : asyncIterables.computeIfAbsent(
              node, at -> Check.of(knowns.of(emitter.opened(any, at))));
    }
    Frame frame = frames.base(body);
    Op value = code.of(node).valueOf(node);
    if (value != null && value.is(Code.CALL)) {
      return value.arguments().size() == 1 && value.arguments().get(0).origin() == parameter
          ? ofCall(value, frame)
          : Check.NOTHING_KNOWN;
    }
    for (Op op : body.ops()) {
      if (op.is(Code.NARROW) && op.origin() == parameter && node.contains(op.node())) {
        Check check = of(op.test(), frame);
        return op.test().holds() ? check : check.negated();
      }
    }
    return value != null && value.origin() == parameter
        ? Check.of(Sort.PRESENT)
        : Check.NOTHING_KNOWN;
  }

  /** {@code typeof Blob !== "undefined" && value instanceof Blob} is as exact as its right side. */
  private static boolean onlyAsksForClass(Node both) {
    Node guard = both.child(Role.LEFT).unparenthesized();
    Node test = both.child(Role.RIGHT).unparenthesized();
    return guard.is(Kind.BINARY)
        && test.is(Kind.BINARY)
        && test.text().equals("instanceof")
        && guard.child(Role.LEFT).source().equals("typeof " + test.child(Role.RIGHT).source())
        && (guard.text() + guard.child(Role.RIGHT).text()).matches("!==?undefined|===?function");
  }

  /** {@code value[Symbol.asyncIterator] != null}, also by {@code typeof} or {@code in}. */
  private static boolean asksForAsyncIterator(Node test, String value) {
    Node asked = test;
    if (test.is(Kind.BINARY)) {
      Node left = test.child(Role.LEFT);
      Node right = test.child(Role.RIGHT);
      if (test.text().equals("in")) {
        return left.source().equals(ASYNC_ITERATOR) && right.source().equals(value);
      }
      if (test.text().matches("===?") && left.is(Kind.UNARY) && right.text().equals("function")) {
        asked = left.child(Role.OPERAND);
      } else if (test.text().matches("!==?") && right.source().matches("null|undefined")) {
        asked = left;
      }
    }
    Node key = asked.find(Role.KEY);
    Node object = asked.find(Role.OBJECT);
    return key != null
        && object != null
        && key.source().equals(ASYNC_ITERATOR)
        && object.source().equals(value);
  }

  /** The classes that a test asks for, if it calls a function that asks for several. */
  List<Check> kindsOf(Test test, Frame frame) {
    List<Atom> callees =
        test.form() == Test.Form.PASSES
            ? frames.cell(frame, test.operand().operand(0)).atoms()
            : List.of();
    Callable callee = callees.size() == 1 && callees.get(0) instanceof Obj it ? it.callable : null;
    List<Check> all =
        callee == null || callee.body == null ? List.of() : alternativesOf(callee.body);
    return all.size() > 1 && all.stream().allMatch(it -> it.kind() != null) ? all : List.of();
  }

  /** Whether all the values of the atom are of the kind. */
  public boolean isOfKind(Atom atom, Atom kind) {
    for (Atom either : List.of(atom, kind)) {
      Obj own =
          either instanceof Known it && it.type() instanceof Type.Named named
              ? instances.of(named.declaration())
              : null;
      if (own != null) {
        return either == atom ? isOfKind(own, kind) : isOfKind(atom, own);
      }
    }
    if (atom instanceof Obj obj) {
      Obj self = obj.standIn instanceof Obj other ? other : obj;
      Type base = self.libraryBase();
      return kind instanceof Obj ancestor
          ? self.descendsFrom(ancestor)
          : base != null && isOfKind(knowns.of(base), kind);
    }
    Type type = ((Known) atom).type();
    return atom == kind
        || (kind instanceof Known it
            && it.type() instanceof Type.Named named
            && algebra.asInstanceOf(type, named.declaration()) != null);
  }

  private static boolean isSmall(Body body) {
    return !body.parameters().isEmpty() && body.ops().size() <= Limits.OPERATIONS_OF_PREDICATE;
  }

  private static @Nullable Node onlyResultOf(Body body) {
    List<Node> returns =
        body.ops().stream().filter(op -> op.is(Code.RETURN)).map(Op::node).toList();
    return returns.size() != 1
        ? null
        : returns.get(0).is(Kind.RETURN) ? returns.get(0).find(Role.VALUE) : returns.get(0);
  }

  /**
   * As {@link #ofBody}, with one check for each side of an {@code ||}, since a check has only one
   * kind.
   */
  public List<Check> alternativesOf(Body body) {
    Check whole = ofBody(body);
    Node rest = whole.exact() || !isSmall(body) ? null : onlyResultOf(body);
    Deque<Check> checks = new ArrayDeque<>();
    for (;
        rest != null
            && rest.unparenthesized().is(Kind.BINARY)
            && rest.unparenthesized().text().equals("||");
        rest = rest.unparenthesized().child(Role.LEFT)) {
      checks.push(ofExpression(rest.unparenthesized().child(Role.RIGHT), body));
    }
    checks.push(rest == null ? whole : ofExpression(rest, body));
    return List.copyOf(checks);
  }

  /** {@code if (!value) return false; return value instanceof Error;} */
  private Check ofEarlyReturns(Body body) {
    Node block = body.node().find(Role.BODY);
    List<Node> statements = block != null && block.is(Kind.BLOCK) ? block.children() : List.of();
    Node last = statements.isEmpty() ? null : returnedBy(statements.get(statements.size() - 1));
    if (last == null) {
      return Check.NOTHING_KNOWN;
    }
    Check check =
        last.is(Kind.BOOLEAN)
            ? Check.of(last.text().equals("true") ? Sort.ALL : 0)
            : ofExpression(last, body);
    for (int i = statements.size() - 2; i >= 0; i--) {
      Node branch = statements.get(i);
      Node answer =
          branch.is(Kind.IF) && branch.find(Role.ELSE) == null
              ? returnedBy(branch.child(Role.THEN))
              : null;
      if (answer == null || !answer.is(Kind.BOOLEAN)) {
        return Check.NOTHING_KNOWN;
      }
      Node test = branch.child(Role.TEST).unparenthesized();
      if (answer.text().equals("true")) {
        check = check.sorts() == 0 ? ofExpression(test, body) : ofExpression(test, body).or(check);
      } else {
        check =
            check.and(
                test.is(Kind.UNARY) && test.text().equals("!")
                    ? ofExpression(test.child(Role.OPERAND), body)
                    : ofExpression(test, body).negated());
      }
    }
    return check;
  }

  private static @Nullable Node returnedBy(Node statement) {
    Node only =
        statement.is(Kind.BLOCK) && statement.children().size() == 1
            ? statement.children().get(0)
            : statement;
    return only.is(Kind.RETURN) ? only.find(Role.VALUE) : null;
  }
}
