package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** Builds the blocks of one body, and keeps its variables in SSA form across branches. */
final class Graph {
  /** Past this many known references, tests narrow no further ones, which bounds each copy. */
  private static final int MAX_KNOWN = 200;

  /** How many tests in a row a join looks back through. */
  private static final int MAX_TESTS = 64;

  private final Body body;

  /** The variables that have one value for life, which no state needs to carry. */
  private final Map<Symbol, Op> fixed = new HashMap<>();

  private State state;
  private boolean reachable = true;
  @Nullable Block handler;

  Graph(Body body) {
    this.body = body;
    Block entry = new Block(body, 0, null);
    body.blocks.add(entry);
    state = new State(entry, new LinkedHashMap<>(), new HashSet<>());
  }

  Block newBlock() {
    Block block = new Block(body, body.blocks.size(), handler);
    body.blocks.add(block);
    return block;
  }

  Op emit(Code code, Node node, Op... operands) {
    return emit(code, node, List.of(operands));
  }

  Op emit(Code code, Node node, List<Op> operands) {
    Op op = new Op(code, node, state.block, body.ops.size(), operands);
    body.add(op);
    state.block.ops.add(op);
    if (code == Code.CALL || code == Code.CONSTRUCT || code == Code.AWAIT || code == Code.YIELD) {
      state.forgetFragile();
    }
    return op;
  }

  Op constant(Node node, Type type) {
    return emit(Code.CONSTANT, node).with(type);
  }

  Op unassigned(Node node) {
    return constant(node, Type.Primitive.UNDEFINED).marked(Op.Mark.IMPLICIT);
  }

  State state() {
    return state;
  }

  boolean isReachable() {
    return reachable;
  }

  /** The current state, for a later join; null if no path gets here. */
  @Nullable State here() {
    return reachable ? state : null;
  }

  /** Ends the current path. What follows is still lowered, with the values of this point. */
  @Nullable State leave() {
    State left = here();
    state = state.copyInto(newBlock());
    reachable = false;
    return left;
  }

  /** Goes on in a new block after the given point. */
  void branchFrom(@Nullable State from) {
    if (from == null) {
      leave();
      return;
    }
    Block next = newBlock();
    from.block.flowsTo(next);
    state = from.copyInto(next);
    reachable = true;
  }

  /** Goes on in a block that exceptions enter. */
  void enterHandler(Block block, State known) {
    state = known.copyInto(block);
    reachable = true;
  }

  void join(Node node, @Nullable State first, @Nullable State second) {
    join(node, Arrays.asList(first, second));
  }

  /** Goes on where the paths meet. */
  void join(Node node, List<@Nullable State> paths) {
    List<State> live = new ArrayList<>();
    for (State path : paths) {
      if (path != null) {
        live.add(path);
      }
    }
    if (live.size() <= 1) {
      branchFrom(live.isEmpty() ? null : live.get(0));
      return;
    }
    Block next = newBlock();
    state = new State(next, new LinkedHashMap<>(), new HashSet<>());
    reachable = true;
    Set<Reference> known = new LinkedHashSet<>();
    for (State path : live) {
      path.block.flowsTo(next);
      known.addAll(path.values.keySet());
      state.fragile.addAll(path.fragile);
    }
    known.forEach(reference -> merge(node, reference, live));
    if (state.fragile.size() > MAX_KNOWN) {
      state.fragile.retainAll(state.values.keySet());
    }
  }

  private void merge(Node node, Reference reference, List<State> paths) {
    Symbol variable = reference.path().isEmpty() ? reference.root() : null;
    boolean versioned = variable != null && isLocal(variable) && !fixed.containsKey(variable);
    List<Op> incoming = new ArrayList<>();
    for (State path : paths) {
      Op value = path.values.get(reference);
      if (value == null && !versioned) {
        return;
      }
      incoming.add(value == null ? unassigned(node) : value);
    }
    Op merged = phi(node, incoming);
    if (versioned || merged.is(Code.NARROW) || merged.is(Code.PHI)) {
      state.values.put(reference, merged);
    }
  }

  /** The value that is one of these. The two halves of a test give back the value tested. */
  Op phi(Node node, List<Op> incoming) {
    Set<Op> values = new LinkedHashSet<>(incoming);
    boolean changed = values.size() > 1 && values.size() < 32;
    while (changed) {
      changed = values.removeIf(value -> narrowsOneOf(value, values));
      for (Op value : List.copyOf(values)) {
        if (value.is(Code.NARROW) && values.stream().anyMatch(it -> isOtherHalf(value, it))) {
          changed |= values.add(value.operand(0));
        }
      }
    }
    return values.size() == 1
        ? values.iterator().next()
        : emit(Code.PHI, node, List.copyOf(values));
  }

  private static boolean narrowsOneOf(Op value, Set<Op> values) {
    Op inner = value;
    for (int tests = 0; tests < MAX_TESTS && inner.is(Code.NARROW); tests++) {
      inner = inner.operand(0);
      if (values.contains(inner)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOtherHalf(Op half, Op other) {
    return other.is(Code.NARROW)
        && other.operand(0).equals(half.operand(0))
        && other.test().equals(half.test().negated());
  }

  /** Whether only this body gives the variable its values. */
  boolean isLocal(Symbol symbol) {
    return !symbol.isWrittenInClosure()
        && (symbol.owner().equals(body.node()) || symbol.owner().equals(body.function()));
  }

  @Nullable Op known(Reference reference) {
    Op value = state.values.get(reference);
    return value == null && reference.path().isEmpty() ? fixed.get(reference.root()) : value;
  }

  void narrow(Reference reference, Op value) {
    if (state.values.size() < MAX_KNOWN || state.values.containsKey(reference)) {
      state.values.put(reference, value);
    }
  }

  void assign(Reference reference, Op value) {
    state.invalidate(reference);
    Symbol variable = reference.path().isEmpty() ? reference.root() : null;
    if (variable == null || !isLocal(variable)) {
      narrow(reference, value);
      state.fragile.add(reference);
    } else if (hasOneValue(variable)) {
      fixed.put(variable, value);
    } else {
      state.values.put(reference, value);
    }
  }

  private static boolean hasOneValue(Symbol symbol) {
    if (symbol.isReassigned()) {
      return false;
    }
    Node holder = symbol.declaration().enclosing(node -> node.is(Kind.VARIABLES)).parent();
    return symbol.form() != Symbol.Form.VAR
        || holder.is(Kind.PROGRAM)
        || holder.parent().kind().isFunction();
  }
}
