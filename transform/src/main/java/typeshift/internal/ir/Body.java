package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The code of a file, of a function, or of a class's constructor with its fields. */
public final class Body {
  private final Unit unit;
  private final Node node;
  private final @Nullable Body parent;
  final List<Block> blocks = new ArrayList<>();
  final List<Op> ops = new ArrayList<>();
  private final List<Op> returns = new ArrayList<>(1);
  final List<Op> parameters = new ArrayList<>();
  final List<Body> inner = new ArrayList<>();
  boolean usesThis;
  boolean usesArguments;
  boolean failed;

  Body(Unit unit, Node node, @Nullable Body parent) {
    this.unit = unit;
    this.node = node;
    this.parent = parent;
  }

  void add(Op op) {
    ops.add(op);
    if (op.is(Code.RETURN)) {
      returns.add(op);
    }
  }

  public Unit unit() {
    return unit;
  }

  /** The program, function or class. */
  public Node node() {
    return node;
  }

  /** The node that has the parameters: the function, or a class's constructor if it has one. */
  public @Nullable Node function() {
    if (!node.kind().isClass()) {
      return node.is(Kind.PROGRAM) ? null : node;
    }
    for (Node member : node.child(Role.BODY).children()) {
      if (member.is(Kind.CONSTRUCTOR) && member.find(Role.BODY) != null) {
        return member;
      }
    }
    return null;
  }

  public @Nullable Body parent() {
    return parent;
  }

  /** The entry block comes first. */
  public List<Block> blocks() {
    return Collections.unmodifiableList(blocks);
  }

  /** All operations; an operand comes before its user, but for a loop's phis. */
  public List<Op> ops() {
    return Collections.unmodifiableList(ops);
  }

  public List<Op> returns() {
    return Collections.unmodifiableList(returns);
  }

  public List<Op> parameters() {
    return Collections.unmodifiableList(parameters);
  }

  /** The bodies of the functions and classes directly inside this one. */
  public List<Body> inner() {
    return Collections.unmodifiableList(inner);
  }

  /** Whether it, or an arrow in it, uses its {@code this}. */
  public boolean usesThis() {
    return usesThis;
  }

  public boolean usesArguments() {
    return usesArguments;
  }

  /** Whether lowering failed part of the way, so that its types cannot be trusted. */
  public boolean hasFailed() {
    return failed;
  }

  public boolean isArrow() {
    return node.is(Kind.ARROW);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return node.hashCode();
  }

  @Override
  public String toString() {
    return node.toString();
  }
}
