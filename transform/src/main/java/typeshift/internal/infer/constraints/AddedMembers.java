package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** The properties of values that have written types, and those that the program adds to them. */
public final class AddedMembers {
  private final Algebra algebra;
  private final Network net;
  private final Hooks hooks;
  private final KnownAtoms knowns;
  private final Heap heap;
  private final Emitter emitter;
  private final BuiltInPrototypes builtIns;
  private final Acceptor acceptor;
  private final Writes writes;
  private final MapTrees mapTrees;
  private final Supplier<ModuleFlow> modules;
  private final Map<Declaration, Obj> added = new LinkedHashMap<>();

  private final Map<Obj, List<Obj>> donors = new HashMap<>();

  AddedMembers(
      Algebra algebra,
      Network net,
      Hooks hooks,
      KnownAtoms knowns,
      Heap heap,
      Emitter emitter,
      BuiltInPrototypes builtIns,
      Acceptor acceptor,
      Writes writes,
      MapTrees mapTrees,
      Supplier<ModuleFlow> modules) {
    this.algebra = algebra;
    this.net = net;
    this.hooks = hooks;
    this.knowns = knowns;
    this.heap = heap;
    this.emitter = emitter;
    this.builtIns = builtIns;
    this.acceptor = acceptor;
    this.writes = writes;
    this.mapTrees = mapTrees;
    this.modules = modules;
  }

  /** For each library type, an object with the properties that only the program knows. */
  public Map<Declaration, Obj> added() {
    return added;
  }

  void read(Reads.Read read, Known receiver) {
    if (!mapTrees.read(read, receiver, view -> readMember(read, knowns.of(view)))) {
      readMember(read, receiver);
    }
  }

  private void readMember(Reads.Read read, Known receiver) {
    Type type = receiver.type();
    if (read.name().equals("prototype") && receiver.is(Sort.FUNCTION)) {
      List<Signature> constructs = algebra.constructs(type);
      if (!constructs.isEmpty()) {
        net.add(read.out(), madeBy(type, constructs, read.op().node()));
        return;
      }
    }
    Type member = memberOf(type, read.name(), read.op());
    Cell variable = isGlobalObject(type) ? modules.get().pageVariable(read.name()) : null;
    if (variable != null) {
      net.edge(variable, read.out());
      return;
    }
    Declaration builtIn = member == null ? builtIns.providing(receiver, read.name()) : null;
    Obj extra =
        builtIn != null
            ? addedTo(builtIn, read.op().node())
            : member == null ? extraOf(type, read.op().node()) : null;
    if (member != null) {
      emitter.emitResult(member, read.out());
      return;
    }
    PropertySlot slot = extra == null ? null : heap.slot(extra, read.name(), read.op().node());
    if (slot != null) {
      slot.reads.add(read.op());
      net.edge(slot.seen, read.out());
    }
    net.later(
        Stage.UNWRITTEN,
        read.op().node(),
        () -> {
          if ((slot == null || !slot.isDefined())
              && read.receiver().atoms().stream().noneMatch(it -> heap.provides(it, read.name()))) {
            if (slot == null || hooks.families.stream().anyMatch(it -> it.test(type))) {
              emitter.unexplained(read.out());
            } else {
              heap.demand(slot);
            }
          }
        });
  }

  /** Adds a member that a copy of the value is asked for; false if its type takes no more. */
  boolean demand(Reads.Read read, Known source) {
    Obj extra = extraOf(source.type(), read.op().node());
    if (extra != null) {
      PropertySlot slot = heap.slot(extra, read.name(), read.op().node());
      slot.reads.add(read.op());
      net.edge(slot.seen, read.out());
      heap.demand(slot);
    }
    return extra != null;
  }

  void write(Op op, Known receiver, String name, Cell value) {
    if (Sort.within(receiver.sort(), Sort.NULLISH | Sort.PRIMITIVE)) {
      return;
    }
    Cell variable = isGlobalObject(receiver.type()) ? modules.get().pageVariable(name) : null;
    if (variable != null) {
      net.edge(value, variable);
      return;
    }
    Type member = memberOf(receiver.type(), name, op);
    Obj extra = member == null ? extraOf(receiver.type(), op.node()) : null;
    if (member != null && hooks.texts.stream().anyMatch(it -> it.test(receiver.type(), name))) {
      value.use(new Use.Expects(op, Type.Primitive.STRING, true));
    } else if (member != null) {
      acceptor.accept(value, member, op);
    } else if (extra != null) {
      writes.store(heap.slot(extra, name, op.node()), op, value);
    }
  }

  /** Adds a member to one of the language's own classes. */
  void extend(Declaration builtIn, Op write, Cell value) {
    PropertySlot slot =
        heap.slot(
            addedTo(builtIn, write.node()), Objects.requireNonNull(write.name()), write.node());
    slot.isShared = true;
    heap.noteWrite(slot, write);
    Cell self = net.cell(write.node());
    switch (builtIn.name()) {
      case "String" -> emitter.emit(Type.Primitive.STRING, self);
      case "Number" -> emitter.emit(Type.Primitive.NUMBER, self);
      // The uses of a container tell what it must hold.
      default ->
          emitter.emit(
              builtIn.typeParameters().isEmpty()
                  ? knowns.global(builtIn.name())
                  : Type.Primitive.NEVER,
              self);
    }
    net.watch(
        value,
        Obj.Form.FUNCTION,
        function -> {
          Callable callable = Objects.requireNonNull(function.callable);
          net.edge(self, callable.self);
          if (write.mark() == Op.Mark.GETTER) {
            net.edge(callable.result, slot.stored);
          }
        });
    net.edge(value, slot.stored, write.mark() == Op.Mark.NONE ? Sort.ALL : 0);
  }

  private Obj addedTo(Declaration declaration, Node at) {
    return added.computeIfAbsent(declaration, unused -> net.object(Obj.Form.NAMESPACE, at));
  }

  static boolean isGlobalObject(Type type) {
    return type instanceof Type.Intersection all
        ? isGlobalObject(all.members().get(0))
        : KnownAtoms.isGlobal(type, "Window")
            || (type instanceof Type.ValueOf value
                && value.declaration().name().equals("globalThis"));
  }

  private @Nullable Type memberOf(Type type, String name, Op op) {
    if (op.index() >= 0
        && algebra.unfold(type) instanceof Type.Tuple tuple
        && op.index() < tuple.elements().size()) {
      return tuple.elements().get(op.index()).type();
    }
    Type member = knowns.member(type, name);
    Type entry =
        member != null
            ? member
            : algebra.indexed(
                type, op.index() >= 0 ? Type.Primitive.NUMBER : Type.Primitive.STRING);
    return member == null && entry == Type.Primitive.ANY && bagIn(type) != null ? null : entry;
  }

  private @Nullable Obj extraOf(Type type, Node at) {
    if (type instanceof Type.Intersection all) {
      Type bag = bagIn(type);
      return extraOf(bag != null ? bag : all.members().get(0), at);
    }
    if (isGlobalObject(type)) {
      return modules.get().globals(at);
    }
    if (!(type instanceof Type.Named named)) {
      return null;
    }
    Declaration declaration = named.declaration();
    if (KnownAtoms.isAlias(declaration) && !(declaration.home() instanceof Declaration.Home.Doc)) {
      Type unfolded = algebra.unfold(type);
      return unfolded.equals(type) ? null : extraOf(unfolded, at);
    }
    for (UnaryOperator<Type.Named> rule : hooks.extensionPoints) {
      declaration = rule.apply(named) == named ? declaration : rule.apply(named).declaration();
    }
    return isOpenToAdditions(named) ? addedTo(declaration, at) : null;
  }

  /** The language's own types are everybody's: what one module adds to them is no fact. */
  private boolean isOpenToAdditions(Type.Named type) {
    Declaration.Home home = type.declaration().home();
    if (home instanceof Declaration.Home.Global global) {
      return global.qualifiedName().contains(".")
          || hooks.openGlobals.contains(global.qualifiedName())
          || knowns.extendsGlobal(type, "EventTarget")
          || knowns.extendsGlobal(type, "Event");
    }
    return home instanceof Declaration.Home.Dependency || home instanceof Declaration.Home.Doc;
  }

  /** A library's empty interface is there to be told what the program has. */
  boolean takeIn(Obj given, Type type, Op op) {
    boolean isExtensionPoint =
        type instanceof Type.Named named
            && named.declaration().form() == Declaration.Form.INTERFACE
            && named.declaration().bases().isEmpty()
            && named.declaration().body().equals(new Type.Structure(Members.NONE));
    Obj extra =
        isExtensionPoint && given.is(Obj.Form.PLAIN) && !given.isGuessed()
            ? extraOf(type, op.node())
            : null;
    if (extra == null) {
      return false;
    }
    donors.computeIfAbsent(extra, unused -> new ArrayList<>()).add(given);
    heap.eachDefined(
        given,
        slot -> {
          if (!slot.isEntries()) {
            writes.store(
                heap.slot(extra, slot.name, op.node()),
                slot.writes.isEmpty() ? op : slot.writes.get(0),
                slot.stored);
          }
        });
    return true;
  }

  /** Whether a prototype has the property, or every object that is given as the extension point. */
  public boolean isAlwaysGiven(Obj extra, String name) {
    PropertySlot own = extra.defined(name);
    if (own != null && own.isShared) {
      return true;
    }
    List<Obj> given = donors.getOrDefault(extra, List.of());
    return !given.isEmpty()
        && given.stream()
            .map(it -> it.defined(name))
            .allMatch(slot -> slot != null && !Boolean.TRUE.equals(slot.optional));
  }

  /** The instances of a library's class, with a new cell for each type argument that is open. */
  private Known madeBy(Type constructor, List<Signature> constructs, Node at) {
    Property prototype = algebra.property(constructor, "prototype");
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
            isOpen ? emitter.opened(Type.Primitive.ANY, at) : Objects.requireNonNull(fallback));
      }
      made = new Type.Named(named.declaration(), arguments);
    }
    return knowns.of(made);
  }

  /**
   * In a type such as that of {@code res.locals}, which takes any key, the empty interface that the
   * library offers for declaring what the program keeps there.
   */
  private @Nullable Type bagIn(Type type) {
    boolean takesAny =
        type instanceof Type.Intersection
            && algebra.indexed(type, Type.Primitive.STRING) == Type.Primitive.ANY;
    return !takesAny
        ? null
        : ((Type.Intersection) type)
            .members().stream()
                .filter(
                    it ->
                        it instanceof Type.Named named
                            && named.declaration().form() == Declaration.Form.INTERFACE
                            && isOpenToAdditions(named)
                            && algebra.members(it).properties().isEmpty())
                .findFirst()
                .orElse(null);
  }
}
