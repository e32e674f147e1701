package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.ConstantAliases;
import typeshift.internal.ir.Lowered;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** The operations of the whole program, by what they mention. */
final class Index {
  final Program program;
  final Library library;
  final List<Body> bodies = new ArrayList<>();
  private final Map<SourceFile, Lowered> files = new HashMap<>();
  private final Map<Symbol, List<Op>> stores = new HashMap<>();
  private final Map<Symbol, List<Op>> loads = new HashMap<>();
  private final Map<String, List<Op>> reads = new HashMap<>();
  private final Map<String, List<Op>> writes = new HashMap<>();
  private final Map<Body, List<Op>> selves = new HashMap<>();
  private final Map<Body, List<Op>> returns = new HashMap<>();
  private final Map<Unit, List<Op>> exports = new HashMap<>();
  private final Map<Body, Op> closures = new HashMap<>();

  Index(Program program, Library library, Collection<Lowered> lowered) {
    this.program = program;
    this.library = library;
    for (Lowered file : lowered) {
      files.put(file.top().unit().syntax(), file);
      bodies.addAll(file.bodies());
    }
    bodies.forEach(body -> body.ops().forEach(this::add));
  }

  private void add(Op op) {
    String name = op.name();
    switch (op.code()) {
      case STORE -> put(stores, op.operand(0).mark() == Op.Mark.IMPLICIT ? null : op.symbol(), op);
      case LOAD -> put(loads, op.operands().isEmpty() ? op.symbol() : null, op);
      case READ -> put(reads, name, op);
      case WRITE -> put(writes, name, op);
      case THIS -> put(selves, receiverOf(op.body()), op);
      case RETURN -> put(returns, op.body(), op);
      case EXPORTS -> put(exports, op.body().unit(), op);
      case FUNCTION -> closures.put(op.function(), op);
      default -> {}
    }
  }

  private static <K> void put(Map<K, List<Op>> table, @Nullable K key, Op op) {
    if (key != null) {
      table.computeIfAbsent(key, unused -> new ArrayList<>(2)).add(op);
    }
  }

  /** The body whose {@code this} a body sees. */
  static Body receiverOf(Body body) {
    Body outer = body.parent();
    return body.isArrow() && outer != null ? receiverOf(outer) : body;
  }

  static boolean isAsync(Body body) {
    return body.node().has(Flag.ASYNC);
  }

  Lowered fileOf(Node node) {
    return Objects.requireNonNull(files.get(node.file()));
  }

  @Nullable Op valueOf(Node node) {
    return fileOf(node).valueOf(node);
  }

  /** The stores that give the variable a value. */
  List<Op> stores(Symbol symbol) {
    return stores.getOrDefault(symbol, List.of());
  }

  /** The loads of a variable that lowering could not tie to one store. */
  List<Op> looseLoads(Symbol symbol) {
    return loads.getOrDefault(symbol, List.of());
  }

  List<Op> reads(String name) {
    return reads.getOrDefault(name, List.of());
  }

  List<Op> writes(String name) {
    return writes.getOrDefault(name, List.of());
  }

  /** Each {@code this} of a function, in its arrows too. */
  List<Op> selves(Body body) {
    return selves.getOrDefault(body, List.of());
  }

  List<Op> returns(Body body) {
    return returns.getOrDefault(body, List.of());
  }

  List<Op> exports(Unit unit) {
    return exports.getOrDefault(unit, List.of());
  }

  /** The operation that creates a function or class. */
  @Nullable Op closureOf(Body body) {
    return closures.get(body);
  }

  /** The dotted name of the built-in that a call calls, such as {@code Object.keys}. */
  String builtIn(Op call) {
    Node callee = call.node().find(Role.CALLEE);
    return callee == null ? "" : ConstantAliases.path(callee, call.body().unit().bindings());
  }

  /** Whether the variable takes its type from this store. */
  boolean declares(Op store) {
    return store.node() == store.symbol().declaration() || stores(store.symbol()).size() == 1;
  }

  /** Whether a prototype or a class's field gives some object a property of that name. */
  boolean isOnPrototype(String name) {
    return writes(name).stream()
        .anyMatch(
            write ->
                "prototype".equals(write.operand(0).origin().name())
                    || write.node().is(Kind.FIELD));
  }

  /** The object whose keys the operation lists, by {@code for…in} or {@code Object.keys}. */
  @Nullable Op listedBy(Op op) {
    boolean lists =
        op.is(Code.CALL)
            && !op.arguments().isEmpty()
            && builtIn(op).matches("Object\\.(keys|entries)");
    return lists ? op.operand(2) : op.is(Code.KEY) ? op.operand(0) : null;
  }

  /** The writes and spreads that make up a literal, in order. */
  static List<Op> partsOf(Op literal) {
    return literal.users().stream()
        .filter(it -> it.mark() == Op.Mark.INITIAL && it.operand(0) == literal)
        .toList();
  }
}
