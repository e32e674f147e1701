package typeshift.internal.solve.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.lower.Body;
import typeshift.internal.lower.Code;
import typeshift.internal.lower.Op;
import typeshift.internal.solve.net.Atom;
import typeshift.internal.solve.net.Callable;
import typeshift.internal.solve.net.Cell;
import typeshift.internal.solve.net.Known;
import typeshift.internal.solve.net.Obj;
import typeshift.internal.solve.net.Site;
import typeshift.internal.solve.net.Slot;
import typeshift.internal.solve.net.Sort;
import typeshift.internal.solve.net.Stage;
import typeshift.internal.solve.net.Use;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** Classes and constructor functions: their instances, their methods and what they inherit. */
public final class Instances {
  private final Flow flow;
  private final Set<Obj> prototypeLiterals = new HashSet<>();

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

  boolean isPrototypeLiteral(Obj obj) {
    return prototypeLiterals.contains(obj);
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
        extend(instance, base);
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
    if (parent != null
        && callable.sites.indexOf(site) == callable.sites.size() - 1
        && site.depth < Helpers.MAX_DEPTH * 3) {
      Site inherited =
          new Site(site.op, null, site.arguments, site.spread, flow.net.cell(parent.node()), true);
      inherited.depth = site.depth + 1;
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
          if (self.isVacant() || self.holds(owner)) {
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

  void setPrototype(Obj function, Cell prototype, Op op) {
    Obj instance = of(function);
    flow.net.watch(
        prototype,
        atom -> {
          if (atom instanceof Obj obj && obj.is(Obj.Form.PLAIN) && obj.base == null) {
            prototypeLiterals.add(obj);
            obj.standIn =
                obj.standIn == null || obj.parents.contains(obj.standIn) ? instance : obj.standIn;
            List.copyOf(obj.parents).forEach(parent -> link(instance, parent));
            flow.copies.copy(op, instance, obj);
          } else if (atom instanceof Obj obj && obj.base != null && obj.is(Obj.Form.PLAIN)) {
            prototypeLiterals.add(obj);
            obj.standIn = instance;
            extend(instance, obj.base);
            flow.copies.copy(op, instance, obj);
          } else {
            inherit(instance, atom);
          }
        });
  }

  void inherit(Op op, Cell children, Cell parents) {
    parents.use(new Use.Enumerated(op));
    flow.net.watch(
        children,
        atom -> {
          if (atom instanceof Obj child) {
            flow.net.watch(
                parents,
                parent -> {
                  if (parent instanceof Obj obj && obj.isGuessed() && child.is(Obj.Form.PLAIN)) {
                    flow.copies.copy(op, child, obj);
                  } else {
                    inherit(child, parent);
                  }
                });
          }
        });
  }

  private void inherit(Obj child, Atom parent) {
    if (child.standIn instanceof Obj instance && isPrototypeLiteral(child)) {
      inherit(instance, parent);
    }
    if (parent instanceof Obj obj) {
      link(child, obj);
    } else if (parent instanceof Known known
        && known.is(Sort.OBJECT | Sort.FUNCTION)
        && !Written.isVague(known.type())) {
      extend(child, known.type());
    }
  }

  private void extend(Obj child, Type base) {
    if (child.base != null || !child.parents.isEmpty()) {
      return;
    }
    child.base = base;
    flow.net.later(Stage.LOOKUP, child.at, () -> overrideLibrary(child, base));
  }

  /** A method that overrides a library's is called as that one is. */
  private void overrideLibrary(Obj root, Type base) {
    List<Obj> family = new ArrayList<>(root.descendants());
    family.add(root);
    for (Obj obj : family) {
      flow.heap.eachDefined(
          obj,
          slot -> {
            Type member = slot.isEntries() ? null : flow.knowns.member(base, slot.name);
            if (member != null && !slot.writes.isEmpty()) {
              flow.acceptor.accept(slot.stored, member, slot.writes.get(0));
            }
          });
    }
  }

  private void link(Obj child, Obj parent) {
    if (!child.parents.isEmpty()
        || child.base != null
        || parent.isGuessed()
        || parent.descendsFrom(child)
        || child.is(Obj.Form.FUNCTION) != parent.is(Obj.Form.FUNCTION)) {
      return;
    }
    List<Obj> lower = new ArrayList<>(child.descendants());
    lower.add(child);
    child.parents.add(parent);
    parent.children.add(child);
    for (Obj ancestor : child.ancestors()) {
      for (Obj descendant : lower) {
        for (Slot slot : List.copyOf(descendant.slots.values())) {
          relate(ancestor.slots.get(slot.name), slot);
        }
      }
    }
    if (child.is(Obj.Form.PLAIN)
        && parent.is(Obj.Form.INSTANCE)
        && child.maker != null
        && !child.maker.isSynthetic()) {
      flow.net.later(Stage.LOOKUP, child.at, () -> adopt(child, parent));
    }
  }

  /** Makes an object one of the instances, unless it is somebody's prototype. */
  public void adopt(Obj child, Obj instance) {
    if (child.standIn == null) {
      child.standIn = instance;
      flow.heap.eachDefined(
          child,
          slot -> {
            if (slot.isEntries() || isPrototypeLiteral(child)) {
              return;
            }
            Slot own = flow.heap.slot(instance, slot.name, slot.seen.at);
            if (!slot.writes.isEmpty()) {
              flow.heap.store(own, slot.writes.get(0), slot.stored);
            } else if (!flow.reads.provides(instance, slot.name)) {
              flow.net.edge(slot.stored, own.stored);
              flow.heap.demand(own);
            }
            flow.net.edge(own.seen, slot.seen);
          });
    }
  }

  void relateToKin(Slot slot) {
    slot.owner.ancestors().forEach(ancestor -> relate(ancestor.slots.get(slot.name), slot));
    slot.owner.descendants().forEach(descendant -> relate(slot, descendant.slots.get(slot.name)));
  }

  private void relate(@Nullable Slot upper, @Nullable Slot lower) {
    if (upper == null || lower == null) {
      return;
    }
    if (!upper.owner.is(Obj.Form.FUNCTION)) {
      flow.net.edge(lower.stored, upper.seen);
    }
    flow.net.later(Stage.LOOKUP, lower.seen.at, () -> descend(upper, lower));
  }

  private void descend(Slot upper, Slot lower) {
    Slot nearest = lower.owner.provider(lower.name);
    boolean isOverridden = nearest != null && nearest != upper && nearest.isShared;
    boolean isStatic = upper.owner.is(Obj.Form.FUNCTION);
    if (!isOverridden && !(isStatic && lower.isDefined())) {
      flow.net.edge(upper.stored, lower.seen);
    }
    if (!upper.isDefined() || !lower.isDefined() || isStatic) {
      return;
    }
    flow.net.edge(lower.stored, upper.stored, Sort.ALL & ~Sort.FUNCTION);
    if (upper.isShared && lower.isShared) {
      for (Obj base : upper.stored.objects(Obj.Form.FUNCTION)) {
        lower.stored.objects(Obj.Form.FUNCTION).forEach(it -> override(base, it));
      }
    }
  }

  /** An override takes what the base's method takes, and what it gives is a result of that too. */
  private void override(Obj baseMethod, Obj method) {
    Callable base = Objects.requireNonNull(baseMethod.callable);
    Callable own = Objects.requireNonNull(method.callable);
    if (base == own || base.body == null || own.body == null) {
      return;
    }
    if (flow.library.writtenResult(base.body.node()) == null) {
      flow.net.edge(own.result, base.result);
    } else if (!base.body.node().file().dialect().isTypeScript()) {
      // Comments often leave out null and undefined, and an override must still fit its base.
      flow.net.edge(own.result, base.result, Sort.NULLISH);
    }
    int shared = Math.min(Arguments.declaredCount(base.body), Arguments.declaredCount(own.body));
    for (int i = 0; i < shared; i++) {
      Cell parameter = flow.frames.cell(flow.frames.of(base), base.body.parameters().get(i));
      if (flow.written.of(own.body.parameters().get(i).node()) == null) {
        flow.net.edge(parameter, flow.arguments.position(own, i));
      }
    }
  }
}
