package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** One operation, which is also the value that it gives. Operations compare by identity. */
public final class Op {
  /** What is special about a write, a read or a constant. */
  public enum Mark {
    NONE,
    /** A write that a literal, or a class's field, makes as the object is created. */
    INITIAL,
    /** A write whose value is the function that reads the property. */
    GETTER,
    SETTER,
    /** The undefined of a variable without a value yet, or of a function's end. */
    IMPLICIT,
    /** A value that stands in when another is missing, as a default does. */
    FALLBACK,
    /** A store from which on the variable can go by another name, and so have another type. */
    RENAMED
  }

  /** The flags that a descriptor gives the property of a write. */
  record Descriptor(boolean isWritable, boolean isEnumerable) {}

  private final Code code;
  private final Node node;
  private final Block block;
  private final int id;

  /** The end of the run of stores and tests behind this one, which can be thousands long. */
  private final Op source;

  private final int hash;
  final List<Op> operands;
  final List<Op> users = new ArrayList<>(1);
  @Nullable String name;
  @Nullable Object detail;
  int index = -1;
  Mark mark = Mark.NONE;
  boolean synthetic;
  int position;

  Op(Code code, Node node, Block block, int id, List<Op> operands) {
    this.code = code;
    this.node = node;
    this.block = block;
    this.id = id;
    this.position = id;
    this.hash = node.hashCode() * 31 + id;
    this.operands = new ArrayList<>(operands.size());
    operands.forEach(this::use);
    this.source = passesOn() ? operand(0).source : this;
  }

  private boolean passesOn() {
    return (code == Code.STORE || code == Code.NARROW || code == Code.LOAD) && !operands.isEmpty();
  }

  void use(Op operand) {
    operands.add(operand);
    operand.users.add(this);
  }

  Op named(@Nullable String newName) {
    name = newName;
    return this;
  }

  Op with(Object newDetail) {
    detail = newDetail;
    return this;
  }

  Op at(int newIndex) {
    index = newIndex;
    return this;
  }

  Op marked(Mark newMark) {
    mark = newMark;
    return this;
  }

  public Code code() {
    return code;
  }

  public boolean is(Code other) {
    return code == other;
  }

  /** The syntax that it comes from; for a write or a store, the target. */
  public Node node() {
    return node;
  }

  public Block block() {
    return block;
  }

  public Body body() {
    return block.body();
  }

  /** Its index among the operations of its body. */
  public int id() {
    return id;
  }

  /** When it runs in its block: its id, or that of the operation that it was added beside. */
  public int position() {
    return position;
  }

  public List<Op> operands() {
    return Collections.unmodifiableList(operands);
  }

  public Op operand(int position) {
    return operands.get(position);
  }

  /** The operations that have this one as an operand, in inner functions too. */
  public List<Op> users() {
    return Collections.unmodifiableList(users);
  }

  /** The arguments of a call or construction. */
  public List<Op> arguments() {
    return operands().subList(2, operands.size());
  }

  /** The computed key of a read, write or delete that has no name. */
  public Op key() {
    return operands.get(operands.size() - 1);
  }

  /** The property, operator, global or export. */
  public @Nullable String name() {
    return name;
  }

  /** A position among parameters or elements, also of a key that is a whole number; else -1. */
  public int index() {
    return index;
  }

  public Mark mark() {
    return mark;
  }

  /** Whether {@link Rewiring} added it, so that its node only says where it belongs. */
  public boolean isSynthetic() {
    return synthetic;
  }

  /** Whether a copy leaves the property out. */
  public boolean omits(String property) {
    return detail instanceof Set<?> omitted && omitted.contains(property);
  }

  /** Whether the property that a write makes can be assigned afterwards. */
  public boolean isWritable() {
    return mark != Mark.GETTER && !(detail instanceof Descriptor flags && !flags.isWritable());
  }

  /** Whether a spread or a loop over keys sees the property that a write makes. */
  public boolean isEnumerable() {
    return !(detail instanceof Descriptor flags) || flags.isEnumerable();
  }

  public Type constant() {
    return (Type) Objects.requireNonNull(detail);
  }

  public Symbol symbol() {
    return (Symbol) Objects.requireNonNull(detail);
  }

  public Test test() {
    return (Test) Objects.requireNonNull(detail);
  }

  public Body function() {
    return (Body) Objects.requireNonNull(detail);
  }

  /** The operation that made this value, seen through variables and tests. */
  public Op origin() {
    Op op = source;
    while (op.passesOn()) {
      op = op.operand(0).source;
    }
    return op;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return "%"
        + id
        + " = "
        + code
        + (name == null ? "" : " " + name)
        + (detail == null ? "" : " " + detail)
        + operands.stream().map(operand -> " %" + operand.id).collect(Collectors.joining());
  }
}
