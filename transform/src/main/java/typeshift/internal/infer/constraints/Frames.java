package typeshift.internal.infer.constraints;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Makes frames, and finds the cell of an operation or a variable in them. */
public final class Frames {
  private final Library library;
  private final Network net;
  private final LoweredProgram code;
  private final Map<Body, Frame> bases = new LinkedHashMap<>();
  private final Map<Callable, Frame> byCallable = new HashMap<>();

  Frames(Library library, Network net, LoweredProgram code) {
    this.library = library;
    this.net = net;
    this.code = code;
  }

  /** The frame that a body's types are read from. */
  public Frame base(Body body) {
    Frame frame = bases.get(body);
    if (frame == null) {
      Body outer = body.parent();
      frame = create(body, outer == null ? null : base(outer), 0);
      bases.put(body, frame);
    }
    return frame;
  }

  public Collection<Frame> bases() {
    return bases.values();
  }

  /** The frame of a function of the project. */
  public Frame of(Callable callable) {
    return Objects.requireNonNull(byCallable.get(callable));
  }

  Frame create(Body body, @Nullable Frame parent, int depth) {
    Node node = body.node();
    Obj function = net.object(Obj.Form.FUNCTION, node);
    Callable callable = net.callable(body, node, Names.ofFunction(node));
    function.callable = callable;
    Frame frame = new Frame(body, function, callable, parent, depth, net.cell(node));
    byCallable.put(callable, frame);
    return frame;
  }

  /** The cell of an operation in its base frame. */
  public Cell cell(Op op) {
    return cell(base(op.body()), op);
  }

  /** The cell of an operation, as the frame sees it. */
  public Cell cell(Frame from, Op op) {
    Frame frame = from;
    while (frame != null && frame.body != op.body()) {
      frame = frame.parent;
    }
    Frame home = frame == null ? base(op.body()) : frame;
    Cell cell = home.cells[op.id()];
    if (cell == null) {
      cell = cellFor(home, op);
      home.cells[op.id()] = cell;
    }
    return cell;
  }

  /** An operation that only passes a value on shares that value's cell. */
  private Cell cellFor(Frame frame, Op op) {
    return switch (op.code()) {
      case LOAD ->
          op.operands().isEmpty() ? variable(frame, op.symbol()) : cell(frame, op.operand(0));
      case STORE -> {
        // What is moved along is of the kind of the parameter that it was meant for.
        Op meantFor = Shifts.filledByFollower(op);
        yield !isDeclared(op)
            ? cell(frame, meantFor == null ? op.operand(0) : meantFor)
            : net.cell(op.node());
      }
      // A pattern has no variable in which its value and its default could meet.
      case PHI ->
          op.mark() == Op.Mark.FALLBACK && isPattern(op.node().find(Role.TARGET))
              ? net.cell(op.node(), Cell.Holder.VARIABLE, "")
              : net.cell(op.node());
      case PARAMETER -> net.cell(op.node(), Cell.Holder.PARAMETER, Names.ofParameter(op.node()));
      default -> net.cell(op.node());
    };
  }

  private static boolean isPattern(@Nullable Node target) {
    return target != null && target.is(Kind.OBJECT_PATTERN);
  }

  /** The cell for all the values of a variable, in its base frame. */
  public Cell variable(Symbol symbol) {
    Node setter = setterOf(symbol);
    Body owner = code.of(setter).bodyOf(setter);
    return variable(base(owner == null ? code.of(setter).top() : owner), symbol);
  }

  Cell variable(Frame from, Symbol symbol) {
    Node setter = setterOf(symbol);
    Frame frame = from;
    while (frame.parent != null
        && !setter.equals(frame.body.node())
        && !setter.equals(frame.body.function())) {
      frame = frame.parent;
    }
    return frame.variables.computeIfAbsent(
        symbol, unused -> net.cell(symbol.declaration(), Cell.Holder.VARIABLE, symbol.name()));
  }

  /** The function that holds a variable. A function expression's own name is set outside it. */
  private static Node setterOf(Symbol symbol) {
    Node owner = symbol.owner();
    return symbol.declaration().role() == Role.NAME
            && symbol.declaration().parent() == owner
            && owner.is(Kind.FUNCTION_EXPRESSION)
        ? owner.enclosingFunction()
        : owner;
  }

  /** What callers pass at a position. */
  public Cell position(Callable callable, int index) {
    while (callable.passed.size() <= index) {
      int next = callable.passed.size();
      Cell cell = net.cell(callable.result.at);
      callable.passed.add(cell);
      callable.taken.stream()
          .filter(it -> it.from() <= next)
          .forEach(it -> net.edge(cell, it.elements()));
      callable.spread.stream()
          .filter(it -> it.from() <= next)
          .forEach(it -> net.edge(it.elements(), cell));
      List.copyOf(callable.positionListeners).forEach(listener -> listener.accept(next, cell));
    }
    return callable.passed.get(index);
  }

  private boolean isDeclared(Op store) {
    Node holder = store.node().parent();
    Type type = holder.is(Kind.DECLARATOR) ? library.written(holder) : null;
    return type != null && type != Type.Primitive.ANY;
  }

  /** In {@code socket.on("end", () => done(text))}, the library drops what is returned. */
  public boolean dropsResult(Site site) {
    Node call = site.op.node().withParentheses();
    boolean isReturned =
        !site.isImplied && (call.parent().is(Kind.RETURN) || call.role() == Role.BODY);
    if (!site.usesResult() || !isReturned) {
      return !site.usesResult();
    }
    List<Site> callers = base(site.op.body()).callable.sites;
    return !callers.isEmpty() && callers.stream().allMatch(it -> it.isImplied && !it.usesResult());
  }
}
