package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** Classes and constructor functions: their instances and their methods. */
public final class Instances {
  /** The arguments of one {@code new}, as a class without a constructor hands them to its base. */
  private record Handed(Obj function, Op call, List<Cell> arguments) {}

  private final Flow flow;
  private final Set<Handed> handed = new HashSet<>();

  Instances(Flow flow) {
    this.flow = flow;
  }

  /** The one object for all instances of a function. */
  public Obj of(Obj function) {
    Obj instance = function.partner;
    if (instance == null) {
      instance =
          flow.net.object(function.isGuessed() ? Obj.Form.PLAIN : Obj.Form.INSTANCE, function.at);
      instance.guessDepth = function.guessDepth;
      instance.partner = function;
      function.partner = instance;
      Callable callable = Objects.requireNonNull(function.callable);
      callable.homes.add(instance);
      flow.net.add(callable.self, instance);
    }
    return instance;
  }

  /** The instances of a class of the project; null for any other declaration. */
  public @Nullable Obj of(Declaration declaration) {
    Obj function = declaration.form() == Declaration.Form.CLASS ? valueOf(declaration) : null;
    return function == null ? null : of(function);
  }

  /** The class or function of the project that a declaration names. */
  @Nullable Obj valueOf(Declaration declaration) {
    if (declaration.home() instanceof Declaration.Home.Code code
        && flow.program.holds(code.node())
        && !code.node().is(Kind.PROGRAM)) {
      Body body = flow.lowered(code.node()).bodyOf(code.node());
      return body == null ? null : flow.frames.base(body).function;
    }
    return null;
  }

  /** Makes the instances of a class, and of a function that is named or marked as a constructor. */
  void recognize(Frame frame) {
    Node node = frame.body.node();
    boolean isFunction = node.is(Kind.FUNCTION_DECLARATION) || node.is(Kind.FUNCTION_EXPRESSION);
    if (node.kind().isClass()
        || (isFunction && frame.body.usesThis() && Names.isCapitalized(frame.callable.result.name))
        || (isFunction && flow.library.hasTag(node, "constructor"))) {
      Obj instance = of(frame.function);
      Type base = flow.written.baseOf(frame.body);
      if (base != null) {
        flow.inheritance.extend(instance, base);
      }
    }
    Type self = isFunction || node.is(Kind.METHOD) ? flow.library.writtenThis(node) : null;
    if (self != null && self != Type.Primitive.ANY && !Written.isVague(self)) {
      flow.emitter.emitWritten(self, frame.callable.self);
    }
  }

  void construct(Obj function, Site site) {
    Callable callable = Objects.requireNonNull(function.callable);
    Body body = Objects.requireNonNull(callable.body);
    boolean isClass = body.node().kind().isClass();
    if (isFactory(function)) {
      flow.net.edge(callable.result, site.result, Sort.OBJECT | Sort.FUNCTION);
      return;
    }
    flow.net.add(site.result, of(function));
    Node heritage = isClass && body.function() == null ? body.node().find(Role.EXTENDS) : null;
    Op parent = heritage == null ? null : flow.lowered(heritage).valueOf(heritage);
    if (parent != null && handed.add(new Handed(function, site.op, site.arguments))) {
      Site inherited =
          new Site(site.op, null, site.arguments, site.spread, flow.net.cell(parent.node()), true);
      inherited.depth = site.depth + 1;
      inherited.isImplied = site.isImplied;
      flow.calls.call(flow.frames.cell(parent), inherited);
      constructedAs(callable.self, inherited.result);
    }
  }

  private static boolean returnsValue(Body body) {
    return body.ops().stream()
        .anyMatch(op -> op.is(Code.RETURN) && !op.operand(0).is(Code.CONSTANT));
  }

  private void constructedAs(Cell self, Cell made) {
    flow.net.watch(
        made,
        atom -> {
          if (atom instanceof Known known) {
            shareArguments(self, known.type());
          }
        });
  }

  /** Lets what a base's constructor infers become the type arguments of the base. */
  void constructedAs(Cell self, Type made, Op op) {
    flow.net.later(Stage.LOOKUP, op.node(), () -> shareArguments(self, made));
  }

  private void shareArguments(Cell self, Type made) {
    for (Obj instance : self.objects(Obj.Form.INSTANCE)) {
      if (instance.libraryBase() instanceof Type.Named base
          && made instanceof Type.Named named
          && base.declaration() == named.declaration()) {
        for (int i = 0; i < base.arguments().size(); i++) {
          Cell own = flow.knowns.cellOf(base.arguments().get(i));
          Cell given = flow.knowns.cellOf(named.arguments().get(i));
          if (own != null && given != null) {
            flow.net.edge(given, own);
            flow.net.edge(own, given);
          }
        }
      }
    }
  }

  /** The instances of a library's class, with a new cell for each type argument that is open. */
  Known madeBy(Type constructor, List<Signature> constructs, Node at) {
    Property prototype = flow.algebra.property(constructor, "prototype");
    Type made =
        prototype != null && prototype.type() instanceof Type.Named
            ? prototype.type()
            : constructs.get(0).result();
    if (made instanceof Type.Named named && !named.arguments().isEmpty()) {
      List<Type> arguments = new ArrayList<>();
      for (Type.Variable parameter : named.declaration().typeParameters()) {
        Type fallback = parameter.fallback();
        boolean isOpen =
            fallback == null
                || fallback == Type.Primitive.ANY
                || fallback instanceof Type.Structure;
        arguments.add(
            isOpen
                ? flow.emitter.opened(Type.Primitive.ANY, at)
                : Objects.requireNonNull(fallback));
      }
      made = new Type.Named(named.declaration(), arguments);
    }
    return flow.knowns.of(made);
  }

  /** Makes the object the {@code this} of a function that is put on it. */
  void home(Obj function, Obj owner) {
    Callable callable = Objects.requireNonNull(function.callable);
    if (callable.body != null
        && !callable.body.isArrow()
        && function.partner == null
        && !callable.homes.contains(owner)) {
      callable.homes.add(owner);
      flow.net.add(callable.self, owner);
    }
  }

  /** As {@link #home}, unless a call shows another {@code this}. */
  void homeUnlessCalled(Obj function, Obj owner) {
    Cell self = Objects.requireNonNull(function.callable).self;
    flow.net.later(
        Stage.MISSING,
        function.at,
        () -> {
          if (owner.standIn instanceof Obj instance && flow.inheritance.isPrototypeLiteral(owner)) {
            home(function, instance);
          } else if (self.isVacant() || self.holds(owner)) {
            home(function, owner);
          }
        });
  }

  /** Whether a function makes its result some other way than through {@code this}. */
  static boolean isFactory(Obj function) {
    Body body = Objects.requireNonNull(function.callable).body;
    return function.partner == null
        && body != null
        && !body.node().kind().isClass()
        && !body.usesThis()
        && returnsValue(body);
  }
}
