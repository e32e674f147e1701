package typeshift.internal.infer.effects;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Pairs each result that a function can give with the shape that goes with it. */
record ExitShapes(Traces traces, Trace trace) {
  private static final Type BOOLEANS = new Type.Union(List.of(truth(true), truth(false)));

  void add(Op exit, Shape shape) {
    List<Op> tests = testsBefore(exit);
    for (int i = 0; i < tests.size(); i++) {
      Shape branch = trace.atEnd(exit.block().predecessors().get(i));
      if (branch != null) {
        add(tests.get(i), branch, exit.node(), Limits.BRANCHES_TO_RESULT);
      }
    }
    if (tests.isEmpty()) {
      add(exit.operand(0), shape, exit.node(), Limits.BRANCHES_TO_RESULT);
    }
  }

  /** In {@code if (ok) …; return ok;}, the result as each of the two branches knows it. */
  private List<Op> testsBefore(Op exit) {
    Node statement = exit.node();
    List<Block> branches = exit.block().predecessors();
    List<Node> siblings =
        statement.is(Kind.RETURN) && branches.size() == 2
            ? statement.parent().children()
            : List.of();
    int position = siblings.indexOf(statement);
    Node choice = position > 0 ? siblings.get(position - 1) : statement;
    if (!choice.is(Kind.IF) || !exit.operand(0).is(Code.STORE)) {
      return List.of();
    }
    List<Op> tests =
        exit.operand(0).users().stream()
            .filter(it -> it.is(Code.NARROW) && it.node() == choice.child(Role.TEST))
            .sorted(Comparator.comparing(it -> !it.test().holds()))
            .toList();
    return tests.size() == 2 ? tests : List.of();
  }

  private void add(Op value, Shape shape, Node at, int depth) {
    Op result = value.origin();
    if (depth > 0 && result.is(Code.PHI) && isChoice(result, shape)) {
      for (int i = 0; i < result.operands().size(); i++) {
        Shape branch = trace.atEnd(result.block().predecessors().get(i));
        if (branch != null) {
          String operator = result.node().is(Kind.BINARY) && i == 0 ? result.node().text() : "";
          if (operator.matches("&&|\\|\\|")
              && typeOf(result.operand(i)) == Type.Primitive.BOOLEAN) {
            trace.exits.add(
                new Trace.Exit(truth(operator.equals("||")), branch.map(Source::settled), at));
          } else {
            add(result.operand(i), branch, at, depth - 1);
          }
        }
      }
      return;
    }
    if (result.is(Code.CONSTANT)
        && result.node().is(Kind.UNARY)
        && result.node().text().equals("!")) {
      addNegation(result.node().child(Role.OPERAND), shape, at);
      return;
    }
    // A guard's result that is handed on tells what it told here.
    Op call = result.is(Code.AWAIT) ? result.operand(0).origin() : result;
    List<Type> results =
        shape.cells().values().stream()
            .flatMap(Set::stream)
            .map(Source::result)
            .filter(condition -> condition != null && condition.call() == call)
            .map(Source.Condition::type)
            .distinct()
            .toList();
    for (Type type : results.isEmpty() ? List.of(typeOf(value)) : results) {
      trace.exits.add(
          new Trace.Exit(type, shape.knowing(call, type::equals).map(Source::settled), at));
    }
  }

  /** Whether each operand comes by its own way, and the object has not changed since they met. */
  private boolean isChoice(Op phi, Shape shape) {
    Kind kind = phi.node().kind();
    return (kind == Kind.IF || kind == Kind.CONDITIONAL || kind == Kind.BINARY || kind == Kind.TRY)
        && phi.operands().size() == phi.block().predecessors().size()
        && shape.equals(trace.before(phi));
  }

  private Type typeOf(Op value) {
    if (value.is(Code.NARROW)) {
      Type guessed = typeOf(value.operand(0));
      // Other callers may pass what these do not.
      Type wide =
          guessed instanceof Type.Literal literal && !value.origin().is(Code.CONSTANT)
              ? literal.base()
              : guessed;
      Type narrow =
          Types.filter(
              wide == Type.Primitive.BOOLEAN ? BOOLEANS : wide,
              it -> Outcomes.mayPass(it, value.test()));
      boolean isFalsy = value.test().form() == Test.Form.TRUTHY && !value.test().holds();
      return isFalsy && narrow == Type.Primitive.UNKNOWN ? Type.Primitive.UNDEFINED : narrow;
    }
    if (value.is(Code.STORE)) {
      return typeOf(value.operand(0));
    }
    return value.is(Code.CONSTANT) && value.node().is(Kind.NUMBER)
        ? new Type.Literal(Type.Primitive.NUMBER, value.node().text())
        : traces.rough.of(value);
  }

  private void addNegation(Node operand, Shape shape, Node at) {
    Op value = traces.index.valueOf(operand);
    Op result = value == null ? null : value.origin();
    Op call = result != null && result.is(Code.AWAIT) ? result.operand(0).origin() : result;
    for (boolean isTrue : List.of(true, false)) {
      Shape known =
          call == null ? shape : shape.knowing(call, it -> Outcomes.mayBeTruthy(it, !isTrue));
      trace.exits.add(new Trace.Exit(truth(isTrue), known.map(Source::settled), at));
    }
  }

  private static Type truth(boolean value) {
    return new Type.Literal(Type.Primitive.BOOLEAN, String.valueOf(value));
  }
}
