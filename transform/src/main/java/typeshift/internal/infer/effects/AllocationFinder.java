package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Finds where a value is made, by looking back from it. That is far cheaper than following every
 * value forward, and what it cannot see through is too uncertain to have its shape followed.
 */
final class AllocationFinder {

  /** The objects that a class or a constructor function makes. */
  private record Instances(Body maker) {}

  private final Index index;
  private final Function<Op, List<Op>> arguments;
  private final Map<Op, List<Op>> known = new HashMap<>();
  private final Map<String, Map<Object, List<Op>>> members = new HashMap<>();
  private final Map<Unit, List<Op>> exports = new HashMap<>();
  private final Map<String, Set<Node>> overriders = new HashMap<>();

  /** The function gives the arguments for a parameter, or none to stop at parameters. */
  AllocationFinder(Index index, Function<Op, List<Op>> arguments) {
    this.index = index;
    this.arguments = arguments;
  }

  /** The value seen through variables, also those that a hoisted function reads. */
  Op plain(Op value) {
    Op op = value.origin();
    for (int step = 0; step < Limits.ALLOCATION_SITES_PER_VALUE && op.is(Code.LOAD); step++) {
      List<Op> stores = index.stores(op.symbol());
      if (stores.size() != 1) {
        break;
      }
      op = stores.get(0).origin();
    }
    return op;
  }

  /** The operations that may have made the value. One that cannot be seen through is its own. */
  List<Op> of(Op value) {
    Op op = plain(value);
    List<Op> found = known.get(op);
    if (found == null) {
      known.put(op, op.is(Code.PHI) ? List.of() : List.of(op));
      List<Op> behind = behind(op);
      Set<Op> all = new LinkedHashSet<>();
      behind.forEach(it -> all.addAll(it.equals(op) ? List.of(op) : of(it)));
      found =
          all.isEmpty() || all.size() > Limits.ALLOCATION_SITES_PER_VALUE
              ? List.of(op)
              : List.copyOf(all);
      known.put(op, found);
    }
    return found;
  }

  private List<Op> behind(Op op) {
    String name = op.name();
    return switch (op.code()) {
      case PHI -> op.operands();
      case PARAMETER -> op.node().has(Flag.REST) ? List.of() : arguments.apply(op);
      case IMPORT -> imported(op);
      case EXPORTS -> exported(op.body().unit());
      case READ -> name == null || op.index() >= 0 ? elements(op) : read(op.operand(0), name);
      case ELEMENT -> elements(op);
      case CALL -> results(op, false);
      case AWAIT -> awaited(plain(op.operand(0)));
      default -> List.of();
    };
  }

  private List<Op> awaited(Op promise) {
    if (promise.is(Code.CALL) && index.builtIn(promise).equals("Promise.resolve")) {
      return promise.arguments();
    }
    return promise.is(Code.CALL) ? results(promise, true) : List.of();
  }

  private List<Op> results(Op call, boolean awaited) {
    Body callee = function(call.operand(0));
    if (callee == null
        || callee.node().has(Flag.GENERATOR)
        || (Index.isAsync(callee) && !awaited)) {
      return List.of();
    }
    return index.returns(callee).stream().map(exit -> exit.operand(0)).toList();
  }

  private List<Op> elements(Op read) {
    List<Op> found = new ArrayList<>();
    for (Op array : of(read.operand(0))) {
      if (!array.is(Code.NEW_ARRAY) || array.operands().isEmpty()) {
        return List.of();
      }
      found.addAll(array.operands());
    }
    return found;
  }

  /** The one function of the project that the value is, if that is certain. */
  @Nullable Body function(Op value) {
    List<Op> origins = of(value);
    return origins.size() == 1 && origins.get(0).is(Code.FUNCTION)
        ? origins.get(0).function()
        : null;
  }

  private List<Op> imported(Op op) {
    Unit unit = op.node().is(Kind.STRING) ? index.program.imported(op.node()) : null;
    String name = op.name();
    if (unit == null) {
      return List.of();
    }
    List<Op> module = exported(unit);
    boolean isWhole = name == null || (name.equals("default") && !unit.hasModuleSyntax());
    return name == null || isWhole || module.size() != 1 ? module : read(module.get(0), name);
  }

  /** What is assigned to {@code module.exports}, or else one operation for the file's exports. */
  private List<Op> exported(Unit unit) {
    return exports.computeIfAbsent(unit, this::findExported);
  }

  private List<Op> findExported(Unit unit) {
    List<Op> all = index.exports(unit);
    List<Op> assigned = all.stream().flatMap(it -> it.operands().stream()).toList();
    return assigned.isEmpty() ? all.subList(0, Math.min(1, all.size())) : assigned;
  }

  private List<Op> read(Op object, String name) {
    List<Op> found = new ArrayList<>();
    for (Op origin : of(object)) {
      List<Op> writes = writes(origin, name);
      if (writes.isEmpty() && !origin.is(Code.CONSTANT)) {
        found.clear();
        writes(plain(object), name).forEach(write -> found.add(write.operand(1)));
        return found;
      }
      for (Op write : writes) {
        if (write.mark() == Op.Mark.GETTER || write.mark() == Op.Mark.SETTER) {
          return List.of();
        }
        found.add(write.operand(1));
      }
    }
    return found;
  }

  /** The writes of a property to the object that an operation makes, or to its prototypes. */
  List<Op> writes(Op origin, String name) {
    Map<Object, List<Op>> byHolder = members.get(name);
    if (byHolder == null) {
      byHolder = new HashMap<>();
      members.put(name, byHolder);
      for (Op write : index.writes(name)) {
        Object holder = holder(plain(write.operand(0)));
        byHolder.computeIfAbsent(holder, unused -> new ArrayList<>(1)).add(write);
      }
    }
    Object holder = holder(origin);
    List<Op> found = byHolder.get(holder);
    if (holder instanceof Instances instances) {
      if (origin.is(Code.THIS) && mayBeOverridden(name, instances.maker())) {
        return List.of();
      }
      Body base = baseOf(instances.maker());
      for (int depth = 0;
          found == null && base != null && depth < Limits.ALLOCATION_SITES_PER_VALUE;
          depth++) {
        found = byHolder.get(new Instances(base));
        base = baseOf(base);
      }
    }
    return found == null ? List.of() : found;
  }

  private boolean mayBeOverridden(String name, Body maker) {
    Set<Node> owners = overriders.computeIfAbsent(name, this::subclassesWith);
    return owners.size() > (owners.contains(maker.node()) ? 1 : 0);
  }

  private Set<Node> subclassesWith(String method) {
    Set<Node> owners = new HashSet<>();
    for (Op write : index.writes(method)) {
      Node owner = write.node().parent().parent();
      if (write.node().is(Kind.METHOD)
          && owner.kind().isClass()
          && owner.find(Role.EXTENDS) != null) {
        owners.add(owner);
      }
    }
    return owners;
  }

  @Nullable Body baseOf(Body maker) {
    Node heritage = maker.node().find(Role.EXTENDS);
    Op base = heritage == null ? null : index.valueOf(heritage);
    return base == null ? null : function(base);
  }

  private Object holder(Op object) {
    Body maker =
        switch (object.code()) {
          case CONSTRUCT -> function(object.operand(0));
          case READ -> "prototype".equals(object.name()) ? function(object.operand(0)) : null;
          case THIS -> makerOfThis(Index.receiverOf(object.body()));
          default -> null;
        };
    if (maker != null) {
      return new Instances(maker);
    }
    if (object.is(Code.THIS) && Index.receiverOf(object.body()).node().parent().is(Kind.OBJECT)) {
      Op literal = index.valueOf(Index.receiverOf(object.body()).node().parent());
      return literal == null ? object : literal;
    }
    if (object.is(Code.EXPORTS)) {
      List<Op> exported = exported(object.body().unit());
      return exported.size() == 1 ? plain(exported.get(0)) : object;
    }
    return object;
  }

  private @Nullable Body makerOfThis(Body method) {
    Node node = method.node();
    if (node.parent().is(Kind.CLASS_BODY)) {
      return node.has(Flag.STATIC) ? null : index.fileOf(node).bodyOf(node.parent().parent());
    }
    Op closure = index.closureOf(method);
    for (Op user : closure == null ? List.<Op>of() : closure.users()) {
      Op owner = user.is(Code.WRITE) ? plain(user.operand(0)) : null;
      if (owner != null && owner.is(Code.READ) && "prototype".equals(owner.name())) {
        return function(owner.operand(0));
      }
    }
    return node.parent().is(Kind.OBJECT) || node.is(Kind.PROGRAM) ? null : method;
  }
}
