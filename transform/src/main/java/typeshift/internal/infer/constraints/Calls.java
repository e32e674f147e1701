package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.ConstantAliases;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** Connects calls with the functions that they reach. */
public final class Calls {
  private final Library library;
  private final Network net;
  private final Hooks hooks;
  private final KnownAtoms knowns;
  private final Frames frames;
  private final Heap heap;
  private final IterationFlow iteration;
  private final Written writtenTypes;
  private final Arguments argumentFlow;
  private final Helpers helpers;
  private final Walkers walkers;
  private final Construction construction;
  private final LibraryCalls libraryCalls;
  private final Containers containers;
  private final KeyLists keyLists;
  private final Map<Body, Boolean> chaining = new HashMap<>();

  Calls(
      Library library,
      Network net,
      Hooks hooks,
      KnownAtoms knowns,
      Frames frames,
      Heap heap,
      IterationFlow iteration,
      Written writtenTypes,
      Arguments argumentFlow,
      Helpers helpers,
      Walkers walkers,
      Construction construction,
      LibraryCalls libraryCalls,
      Containers containers,
      KeyLists keyLists) {
    this.library = library;
    this.net = net;
    this.hooks = hooks;
    this.knowns = knowns;
    this.frames = frames;
    this.heap = heap;
    this.iteration = iteration;
    this.writtenTypes = writtenTypes;
    this.argumentFlow = argumentFlow;
    this.helpers = helpers;
    this.walkers = walkers;
    this.construction = construction;
    this.libraryCalls = libraryCalls;
    this.containers = containers;
    this.keyLists = keyLists;
  }

  void call(Op op, Frame frame, Cell result) {

    Cell callee = frames.cell(frame, op.operand(0));
    Cell receiver = frames.cell(frame, op.operand(1));

    List<Op> arguments = op.arguments();
    String name = op.is(Code.CALL) ? String.valueOf(op.name()) : "";
    Site direct = site(op, frame, receiver, arguments, result);
    hooks.sites.forEach(listener -> listener.accept(direct));
    if (arguments.size() == 1 && listsKeys(op)) {
      Obj keys = net.object(Obj.Form.ARRAY, op.node());
      keys.maker = op;
      keys.isList = true;
      heap.noteWrite(heap.entries(keys), op);
      keyLists.listKeys(direct.arguments.get(0), heap.entries(keys).seen);
      direct.arguments.get(0).use(new Use.Enumerated(op));
      net.add(result, keys);
      return;
    }
    if (!name.equals("call") && !name.equals("apply") && !name.equals("bind")) {
      call(callee, direct, dispatchOf(op.operand(0), arguments, frame));
      return;
    }
    // An object may have a method of such a name too.
    net.watch(callee, Obj.Form.FUNCTION, function -> enter(function, direct));
    Cell self = arguments.isEmpty() ? null : frames.cell(frame, arguments.get(0));
    List<Op> others = arguments.isEmpty() ? arguments : arguments.subList(1, arguments.size());
    Cell function = net.cell(op.node());
    net.edge(receiver, function, Sort.FUNCTION);
    switch (name) {
      case "call" ->
          call(
              function,
              site(op, frame, self, others, result),
              dispatchOf(op.operand(1), others, frame));
      case "apply" -> call(function, applied(op, frame, self, others, result));
      default -> bind(function, site(op, frame, self, others, net.cell(op.node())), result);
    }
  }

  private @Nullable Dispatch dispatchOf(Op callee, List<Op> arguments, Frame frame) {
    return Dispatch.of(callee, arguments, it -> frames.cell(frame, it), net, knowns);
  }

  private static boolean listsKeys(Op call) {
    Node callee = call.is(Code.CALL) ? call.node().find(Role.CALLEE) : null;
    String path = callee == null ? "" : ConstantAliases.path(callee, call.body().unit().bindings());
    return path.equals("Object.keys") || path.equals("Object.getOwnPropertyNames");
  }

  /** Calls each function that the cell holds. */
  public void call(Cell callee, Site site) {
    call(callee, site, null);
  }

  private void call(Cell callee, Site site, @Nullable Dispatch dispatch) {
    callee.use(new Use.Called(site.op, site));
    net.watch(
        callee,
        atom -> {
          if (atom instanceof Obj obj && obj.is(Obj.Form.FUNCTION)) {
            enter(obj, dispatch == null || site.constructs ? site : dispatch.siteFor(obj, site));
          } else if (atom instanceof Known known && Sort.meet(atom.sort(), Sort.FUNCTION)) {
            libraryCalls.call(known.type(), site);
          }
        });
  }

  /** Calls the functions as a library does, and gives their results. */
  public Cell invoke(Cell functions, Op op, Cell... arguments) {
    Site site = new Site(op, null, List.of(arguments), null, net.cell(op.node()), false);
    site.isImplied = true;
    site.depth = Limits.LEVELS_OF_CLONES;
    call(functions, site);
    return site.result;
  }

  private Site site(Op op, Frame frame, @Nullable Cell receiver, List<Op> arguments, Cell result) {
    List<Cell> listed = new ArrayList<>(arguments.size());
    Site.Spread spread = null;
    for (Op argument : arguments) {
      Cell cell = frames.cell(frame, argument);
      if (spread != null) {
        net.edge(cell, spread.elements());
      } else if (argument.is(Code.SPREAD)) {
        spread =
            spreadOf(
                argument.operand(0), frame, op, argument == arguments.get(arguments.size() - 1));
        net.edge(cell, spread.elements());
      } else {
        listed.add(cell);
      }
    }
    Site site = new Site(op, receiver, listed, spread, result, op.is(Code.CONSTRUCT));
    site.depth = frame.depth;
    return site;
  }

  private Site.Spread spreadOf(Op list, Frame frame, Op call, boolean isLast) {
    Callable forwarded = list.origin().is(Code.ARGUMENTS) ? frame.receiver().callable : null;
    Site.Spread spread =
        new Site.Spread(net.cell(call.node()), forwarded, isLast ? frames.cell(frame, list) : null);
    RestRelay relay = isLast ? RestRelay.of(list, frame, frames) : null;
    if (relay != null) {
      argumentFlow.relays.put(spread, relay);
    }
    return spread;
  }

  private Site applied(Op op, Frame frame, @Nullable Cell self, List<Op> others, Cell result) {
    Op list = others.isEmpty() ? null : others.get(0);
    if (list == null || (list.is(Code.NEW_ARRAY) && list.node().is(Kind.ARRAY))) {
      return site(op, frame, self, list == null ? others : list.operands(), result);
    }
    Site.Spread spread = spreadOf(list, frame, op, true);
    if (spread.forwarded() == null) {
      iteration.iterate(op, frames.cell(frame, list), -1, spread.elements());
    }
    Site site = new Site(op, self, List.of(), spread, result, false);
    site.depth = frame.depth;
    return site;
  }

  private void bind(Cell function, Site bound, Cell result) {
    if (bound.arguments.isEmpty()) {
      net.edge(function, result);
      function.use(new Use.Expects(bound.op, knowns.global("Function"), false));
      net.watch(
          function, Obj.Form.FUNCTION, it -> receive(Objects.requireNonNull(it.callable), bound));
      return;
    }
    Node at = bound.op.node();
    Obj partial = net.object(Obj.Form.FUNCTION, at);
    Callable callable = net.callable(null, at, "");
    partial.callable = callable;
    partial.maker = bound.op;
    Site.Spread later = new Site.Spread(net.cell(at), callable, null);
    call(
        function,
        new Site(bound.op, bound.receiver, bound.arguments, later, callable.result, false));
    net.add(result, partial);
  }

  /** Runs a function of the project for a call. */
  public void enter(Obj function, Site site) {
    Callable declared = Objects.requireNonNull(function.callable);
    declared.sites.add(site);
    Callable link = site.constructs ? containers.constructLink(function, site) : null;
    if (link != null) {
      argumentFlow.pass(site, link);
    } else if (site.constructs && containers.mayBe(function)) {
      net.later(Stage.OVERLOAD, site.op.node(), () -> constructContainer(function, site));
    } else {
      run(function, site);
    }
  }

  private void constructContainer(Obj function, Site site) {
    Callable own = containers.construct(function, site);
    if (own == null) {
      run(function, site);
    } else {
      helpers.noteCall(site, own);
      argumentFlow.pass(site, own);
    }
  }

  private void run(Obj function, Site site) {
    Callable declared = Objects.requireNonNull(function.callable);
    Body body = declared.body;
    Callable callable = body == null ? declared : walkers.callableFor(declared, site);
    if (callable == null) {
      callable = helpers.callableFor(function, site);
    }
    argumentFlow.pass(site, callable);
    if (body == null) {
      net.edge(callable.result, site.result);
      return;
    }
    receive(callable, site);
    if (site.constructs) {
      construction.construct(function, site);
      return;
    }
    List<Signature> written = writtenTypes.signaturesOf(body);
    if (written.isEmpty() && site.receiver != null && !site.isImplied && chains(body)) {
      giveReceiver(callable, site.receiver, site);
    } else if (written.isEmpty() || site.isImplied) {
      net.edge(
          callable.result, site.result, callsItselfWithNew(function.at) ? Sort.PRESENT : Sort.ALL);
    } else {
      libraryCalls.call(written, site);
    }
  }

  private boolean chains(Body body) {
    return body.usesThis() && chaining.computeIfAbsent(body, ResultFlow::returnsThis);
  }

  /** A method that returns {@code this} gives a subclass's instance back as what it is. */
  private void giveReceiver(Callable method, Cell receiver, Site site) {
    net.leadsTo(method.result, site.result, Sort.ALL);
    net.watch(
        receiver,
        atom -> {
          if (atom instanceof Obj obj
              && obj.is(Obj.Form.INSTANCE)
              && method.homes.stream().anyMatch(obj::descendsFrom)) {
            net.add(site.result, atom, receiver);
          } else if (!atom.is(Sort.NULLISH)) {
            net.edge(method.result, site.result);
          }
        });
  }

  private void receive(Callable callable, Site site) {
    Cell receiver = site.receiver;
    if (receiver != null
        && callable.body != null
        && callable.body.usesThis()
        && !site.constructs
        && !(site.isImplied && library.writtenThis(callable.body.node()) instanceof Type.Named)) {
      net.later(
          Stage.LOOKUP,
          site.op.node(),
          () -> {
            if (callable.homes.stream().noneMatch(home -> home.is(Obj.Form.INSTANCE))) {
              net.edge(receiver, callable.self, Sort.PRESENT);
            }
          });
    }
  }

  /** Whether a plain call of a constructor gives an instance, as the end of its body does not. */
  private static boolean callsItselfWithNew(Node function) {
    Node body = function.kind().isFunction() ? function.find(Role.BODY) : null;
    for (Node statement : body == null ? List.<Node>of() : body.children()) {
      if (statement.is(Kind.IF) && asksForNew(statement.child(Role.TEST))) {
        return true;
      }
    }
    return false;
  }

  private static boolean asksForNew(Node test) {
    return test.text().equals("new.target")
        || (test.is(Kind.BINARY)
            && test.text().equals("instanceof")
            && test.child(Role.LEFT).is(Kind.THIS))
        || ((test.is(Kind.UNARY) || test.is(Kind.BINARY) || test.is(Kind.PARENTHESIZED))
            && test.children().stream().anyMatch(Calls::asksForNew));
  }
}
