package typeshift.internal.infer.constraints;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.library.Library;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** What {@code new} does, and which functions are constructors. */
final class Construction {
  private final Library library;
  private final Network net;
  private final LoweredProgram code;
  private final KnownAtoms knowns;
  private final Frames frames;
  private final Instances instances;
  private final Emitter emitter;
  private final Written written;
  private final Inheritance inheritance;
  private final Supplier<Calls> calls;

  Construction(
      Library library,
      Network net,
      LoweredProgram code,
      KnownAtoms knowns,
      Frames frames,
      Instances instances,
      Emitter emitter,
      Written written,
      Inheritance inheritance,
      Supplier<Calls> calls) {
    this.library = library;
    this.net = net;
    this.code = code;
    this.knowns = knowns;
    this.frames = frames;
    this.instances = instances;
    this.emitter = emitter;
    this.written = written;
    this.inheritance = inheritance;
    this.calls = calls;
  }

  /** The arguments of one {@code new}, as a class without a constructor hands them to its base. */
  private record Handed(Obj function, Op call, List<Cell> arguments) {}

  private final Set<Handed> handed = new HashSet<>();

  /** Makes the instances of a class, and of a function that is named or marked as a constructor. */
  void recognize(Frame frame) {
    Node node = frame.body.node();
    boolean isFunction = node.is(Kind.FUNCTION_DECLARATION) || node.is(Kind.FUNCTION_EXPRESSION);
    if (node.kind().isClass()
        || (isFunction
            && frame.body.usesThis()
            && Names.isCapitalized(frame.callable.result.name)
            && !isHandler(frame.body))
        || (isFunction && library.hasTag(node, "constructor"))) {
      Obj instance = instances.of(frame.function);
      Type base = written.baseOf(frame.body);
      if (base != null) {
        inheritance.extend(instance, base);
      }
    }
    Type self = isFunction || node.is(Kind.METHOD) ? library.writtenThis(node) : null;
    if (self != null && self != Type.Primitive.ANY && !Written.isVague(self)) {
      emitter.emitWritten(self, frame.callable.self);
    }
  }

  /** Whether it only works out a value from {@code this}, whatever its name says. */
  private static boolean isHandler(Body body) {
    boolean givesValue = false;
    for (Op op : body.ops()) {
      if ((op.is(Code.WRITE) && op.operand(0).origin().is(Code.THIS))
          || (op.is(Code.NARROW)
              && op.origin().is(Code.THIS)
              && op.test().form() == Test.Form.INSTANCE)) {
        return false;
      }
      if (op.is(Code.RETURN) && op.node().is(Kind.RETURN) && op.node().find(Role.VALUE) != null) {
        Op value = op.operand(0).origin();
        if (value.is(Code.THIS) || value.is(Code.CONSTRUCT) || value.is(Code.FUNCTION)) {
          return false;
        }
        givesValue = true;
      }
    }
    return givesValue;
  }

  void construct(Obj function, Site site) {
    Callable callable = Objects.requireNonNull(function.callable);
    Body body = Objects.requireNonNull(callable.body);
    boolean isClass = body.node().kind().isClass();
    if (Instances.isFactory(function)) {
      net.edge(callable.result, site.result, Sort.OBJECT | Sort.FUNCTION);
      return;
    }
    net.add(site.result, instances.of(function));
    Node heritage = isClass && body.function() == null ? body.node().find(Role.EXTENDS) : null;
    Op parent = heritage == null ? null : code.of(heritage).valueOf(heritage);
    if (parent != null && handed.add(new Handed(function, site.op, site.arguments))) {
      Site inherited =
          new Site(site.op, null, site.arguments, site.spread, net.cell(parent.node()), true);
      inherited.depth = site.depth + 1;
      inherited.isImplied = site.isImplied;
      calls.get().call(frames.cell(parent), inherited);
      constructedAs(callable.self, inherited.result);
    }
  }

  private void constructedAs(Cell self, Cell made) {
    net.watch(
        made,
        atom -> {
          if (atom instanceof Known known) {
            shareArguments(self, known.type());
          }
        });
  }

  /** Lets what a base's constructor infers become the type arguments of the base. */
  void constructedAs(Cell self, Type made, Op op) {
    net.later(Stage.LOOKUP, op.node(), () -> shareArguments(self, made));
  }

  private void shareArguments(Cell self, Type made) {
    for (Obj instance : self.objects(Obj.Form.INSTANCE)) {
      if (instance.libraryBase() instanceof Type.Named base
          && made instanceof Type.Named named
          && base.declaration() == named.declaration()) {
        for (int i = 0; i < base.arguments().size(); i++) {
          Cell own = knowns.cellOf(base.arguments().get(i));
          Cell given = knowns.cellOf(named.arguments().get(i));
          if (own != null && given != null) {
            net.edge(given, own);
            net.edge(own, given);
          }
        }
      }
    }
  }
}
