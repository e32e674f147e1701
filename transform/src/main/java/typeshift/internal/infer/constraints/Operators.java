package typeshift.internal.infer.constraints;

import java.util.List;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Type;

/** What an operator gives, and what it asks of its operands. */
record Operators(Flow flow, Op op, Cell out) {
  void apply(List<Cell> operands) {
    String operator = String.valueOf(op.name());
    switch (operator) {
      case "`" -> {
        expect(operands, Type.Primitive.STRING, true);
        give(Type.Primitive.STRING);
      }
      case "typeof" -> give(Type.Primitive.STRING);
      case "delete" -> give(Type.Primitive.BOOLEAN);
      case "==", "!=", "===", "!==" -> compare(operands);
      case "<", ">", "<=", ">=" -> {
        compare(operands);
        expect(operands, Type.Primitive.NUMBER, true);
      }
      case "in" -> {
        expect(operands.subList(0, 1), Type.Primitive.STRING, true);
        operands.get(1).use(new Use.Enumerated(op));
        give(Type.Primitive.BOOLEAN);
      }
      case "instanceof" -> {
        expect(operands.subList(1, 2), flow.knowns.global("Function"), false);
        give(Type.Primitive.BOOLEAN);
      }
      case "+" -> plus(operands);
      default -> arithmetic(operands);
    }
  }

  private void give(Type.Primitive type) {
    flow.net.add(out, flow.net.primitive(type));
  }

  private void expect(List<Cell> operands, Type type, boolean weak) {
    operands.forEach(operand -> operand.use(new Use.Expects(op, type, weak)));
  }

  private void pair(List<Cell> operands) {
    operands.get(0).use(new Use.Paired(op, operands.get(1)));
    operands.get(1).use(new Use.Paired(op, operands.get(0)));
  }

  private void compare(List<Cell> operands) {
    pair(operands);
    give(Type.Primitive.BOOLEAN);
  }

  private void arithmetic(List<Cell> operands) {
    boolean isBig = op.operands().stream().anyMatch(Operators::isBigint);
    Type.Primitive type = isBig ? Type.Primitive.BIGINT : Type.Primitive.NUMBER;
    expect(operands, type, false);
    give(type);
  }

  private static boolean isBigint(Op value) {
    Op origin = value.origin();
    return switch (origin.code()) {
      case CONSTANT -> origin.constant() == Type.Primitive.BIGINT;
      case CALL -> origin.operand(0).is(Code.GLOBAL) && "BigInt".equals(origin.operand(0).name());
      case OPERATE ->
          origin.operands().stream().anyMatch(it -> it.origin().is(Code.CONSTANT) && isBigint(it));
      default -> false;
    };
  }

  private void plus(List<Cell> operands) {
    if (operands.size() == 1) {
      expect(operands, Type.Primitive.NUMBER, true);
      give(Type.Primitive.NUMBER);
      return;
    }
    pair(operands);
    for (Cell operand : operands) {
      // A sum that must be a number has numbers on both sides.
      flow.net.leadsTo(operand, out, Sort.NUMBER);
      flow.net.watch(operand, atom -> sum(operands.get(0), operands.get(1), atom));
    }
  }

  private void sum(Cell left, Cell right, Atom atom) {
    int numeric = Sort.NUMBER | Sort.BOOLEAN;
    if (atom.is(Sort.STRING | Sort.OBJECT)) {
      give(Type.Primitive.STRING);
    } else if (atom.is(Sort.BIGINT)) {
      give(Type.Primitive.BIGINT);
    } else if (Sort.meet(left.sorts(), numeric) && Sort.meet(right.sorts(), numeric)) {
      give(Type.Primitive.NUMBER);
    }
  }
}
