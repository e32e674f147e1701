package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** The calls whose callee is certain, and the functions that have no other calls in the project. */
final class CallGraph {
  /** The methods of arrays that call their callback at once, for every element. */
  static final Set<String> EVERY_ELEMENT = Set.of("forEach", "map", "filter", "flatMap");

  private static final Set<String> SOME_ELEMENTS =
      Set.of("some", "every", "find", "findIndex", "findLast", "reduce", "reduceRight", "sort");

  /** Sees through parameters, to what the callers pass. */
  final AllocationFinder origins;

  private final Index index;
  private final Map<Op, Call> calls = new HashMap<>();
  private final Map<Body, List<Call>> callers = new HashMap<>();
  private final Map<Op, Boolean> exporting = new HashMap<>();
  private final Map<Body, Boolean> declaring = new HashMap<>();
  private final Map<Body, Set<Op>> mentions = new HashMap<>();
  private final Set<Body> open = new HashSet<>();
  private final Set<Body> exported = new HashSet<>();

  CallGraph(Index index) {
    this.index = index;
    AllocationFinder direct = new AllocationFinder(index, parameter -> List.of());
    index.bodies.forEach(body -> body.ops().forEach(op -> resolve(op, direct)));
    origins = new AllocationFinder(index, this::arguments);
    for (Body body : index.bodies) {
      for (Op op : body.ops()) {
        if (op.name() != null && op.is(Code.CALL) && !index.writes(op.name()).isEmpty()) {
          resolve(op, origins);
        }
      }
    }
    Set<String> unresolved = new HashSet<>();
    index.bodies.forEach(body -> body.ops().forEach(op -> noteUses(op, direct, unresolved)));
    for (String name : unresolved) {
      for (Op write : index.writes(name)) {
        if (!direct.plain(write.operand(0)).is(Code.EXPORTS)) {
          functions(write.operand(1), direct).forEach(open::add);
        }
      }
    }
  }

  private List<Op> arguments(Op parameter) {
    List<Op> found = new ArrayList<>();
    for (Call call : callersOf(parameter.body())) {
      Op argument = call.argument(parameter.index());
      if (argument != null && !call.isEach()) {
        found.add(argument);
      } else if (argument != null) {
        origins.of(argument).stream()
            .filter(array -> array.is(Code.NEW_ARRAY))
            .forEach(array -> found.addAll(array.operands()));
      }
    }
    return found;
  }

  private void resolve(Op op, AllocationFinder seen) {
    if ((!op.is(Code.CALL) && !op.is(Code.CONSTRUCT))
        || calls.containsKey(op)
        || op.arguments().stream().anyMatch(argument -> argument.is(Code.SPREAD))) {
      return;
    }
    Body callee = seen.function(op.operand(0));
    Call call = callee == null ? null : relayed(new Call(op, callee, 2, Call.Way.DIRECT), seen);
    if (call == null && "call".equals(op.name())) {
      callee = seen.function(op.operand(1));
      call = callee == null ? null : new Call(op, callee, 3, Call.Way.DIRECT);
    } else if (call == null && isNamed(op, EVERY_ELEMENT) && !op.arguments().isEmpty()) {
      callee = seen.function(op.operand(2));
      call = callee == null ? null : new Call(op, callee, 1, Call.Way.EACH);
    }
    if (call != null) {
      calls.put(op, call);
      callers.computeIfAbsent(call.callee(), unused -> new ArrayList<>(2)).add(call);
    }
  }

  private static boolean isNamed(Op call, Set<String> names) {
    return call.name() != null && names.contains(call.name());
  }

  /** Whether the call is of an array's method that runs its callback before it returns. */
  static boolean runsCallbackAtOnce(Op call) {
    return call.is(Code.CALL) && (isNamed(call, EVERY_ELEMENT) || isNamed(call, SOME_ELEMENTS));
  }

  private void noteUses(Op op, AllocationFinder direct, Set<String> unresolved) {
    String name = op.name();
    if (op.is(Code.READ) && name != null && !index.writes(name).isEmpty() && isUnknown(op)) {
      unresolved.add(name);
    }
    for (int i = 0; i < op.operands().size(); i++) {
      if (op.is(Code.CALL)
          || !isAccountedFor(op, i)
          || (op.is(Code.WRITE) && i == 1 && !isExports(op, direct))) {
        functions(op.operand(i), direct)
            .forEach(it -> mentions.computeIfAbsent(it, unused -> new LinkedHashSet<>()).add(op));
      }
      if (!isAccountedFor(op, i)) {
        functions(op.operand(i), direct).forEach(open::add);
      } else if (op.is(Code.EXPORTS) || (op.is(Code.WRITE) && i == 1 && isExports(op, direct))) {
        functions(op.operand(i), direct).forEach(exported::add);
      }
    }
  }

  private boolean isUnknown(Op read) {
    Op object = origins.plain(read.operand(0));
    return !object.is(Code.GLOBAL) && origins.of(read).contains(read);
  }

  private boolean isExports(Op write, AllocationFinder direct) {
    Op object = direct.plain(write.operand(0));
    return object.is(Code.EXPORTS)
        || exporting.computeIfAbsent(
            object, unused -> object.users().stream().anyMatch(it -> it.is(Code.EXPORTS)));
  }

  private boolean isAccountedFor(Op user, int operand) {
    Call call = calls.get(user);
    return switch (user.code()) {
      case STORE -> index.stores(user.symbol()).size() == 1;
      case NARROW, LOAD, EXPORTS, OPERATE -> true;
      case READ ->
          user.name() != null && !user.name().equals("apply") && !user.name().equals("bind");
      case WRITE -> user.name() != null;
      case CALL, CONSTRUCT ->
          call != null
              && (operand < 2
                  || (!call.isDirect()
                      && origins.function(user.operand(operand)) == call.callee()));
      default -> false;
    };
  }

  private static Stream<Body> functions(Op value, AllocationFinder direct) {
    Code code = direct.plain(value).code();
    return code == Code.CONSTANT || code == Code.OPERATE || code == Code.PARAMETER
        ? Stream.empty()
        : direct.of(value).stream().filter(it -> it.is(Code.FUNCTION)).map(Op::function);
  }

  @Nullable Call callAt(Op op) {
    return calls.get(op);
  }

  List<Call> callersOf(Body function) {
    return callers.getOrDefault(function, List.of());
  }

  /** Whether {@link #callersOf} has every call that the project makes of the function. */
  boolean isClosed(Body function) {
    Node node = function.node();
    return (!open.contains(function) || declaresEffects(function))
        && !function.hasFailed()
        && (!function.usesArguments() || readsOnlyExtras(function))
        && function.unit().isMigrated()
        && !node.has(Flag.GENERATOR)
        && !node.has(Flag.GETTER)
        && !node.has(Flag.SETTER);
  }

  boolean declaresEffects(Body function) {
    return declaring.computeIfAbsent(
        function,
        it ->
            it.parameters().stream()
                .anyMatch(
                    parameter -> DeclaredChanges.declaredOn(parameter, index.library) != null));
  }

  boolean isExported(Body function) {
    return exported.contains(function);
  }

  /**
   * The call of the callback, where the callee only hands an object to that; else the call itself.
   */
  private static Call relayed(Call call, AllocationFinder seen) {
    CallbackRelays.Relay relay =
        call.op().users().isEmpty() ? CallbackRelays.of(call.callee()) : null;
    Op callback = relay == null ? null : call.argument(relay.callback());
    Body target = callback == null ? null : seen.function(callback);
    return relay == null || target == null || call.argument(relay.subject()) == null
        ? call
        : new Call(
            call.op(),
            target,
            call.operandOf(relay.subject()),
            relay.isEach() ? Call.Way.EACH : Call.Way.RELAYED);
  }

  /** Whether {@code arguments} is only counted, or gives what follows the parameters. */
  private boolean readsOnlyExtras(Body function) {
    int declared = function.parameters().size();
    return function.inner().stream()
            .flatMap(inner -> inner.ops().stream())
            .noneMatch(op -> op.is(Code.ARGUMENTS) && op.body().isArrow())
        && function.ops().stream()
            .filter(op -> op.is(Code.ARGUMENTS))
            .flatMap(op -> op.users().stream())
            .allMatch(
                user ->
                    "length".equals(user.name())
                        || user.index() >= declared
                        || (user.is(Code.READ)
                            && user.name() == null
                            && startsAtOrAfter(user.key(), declared)));
  }

  private static boolean startsAtOrAfter(Op counter, int position) {
    Node start =
        (counter.origin().is(Code.PHI) ? counter.origin().operand(0) : counter).origin().node();
    return start.is(Kind.NUMBER)
        && start.text().matches("\\d{1,4}")
        && Integer.parseInt(start.text()) >= position;
  }

  /** The operations that call the function, pass it on, or store it anywhere but in an export. */
  List<Op> mentionsOf(Body function) {
    return List.copyOf(mentions.getOrDefault(function, Set.of()));
  }
}
