package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Gives each {@code new} of a small class that collects its arguments an instance of its own, with
 * copies of the methods, so that what goes into one queue does not come out of another.
 */
public final class Containers {
  private static final Set<String> ADDING = Set.of("push", "unshift", "splice", "set", "add");

  private final Library library;
  private final Network net;
  private final Consumer<Frame> runner;
  private final Frames allFrames;
  private final Heap heap;
  private final Instances instanceObjects;
  private final Written writtenTypes;
  private final Writes writes;
  private final Map<Body, Boolean> collecting = new HashMap<>();
  private final Map<Body, Map<Object, List<Body>>> methodsByOwner = new HashMap<>();
  private final Map<Obj, List<Obj>> instances = new HashMap<>();
  private final Map<Obj, Map<Callable, Frame>> frames = new HashMap<>();

  /** The classes of links, which get from the methods of a container all that its copies give. */
  private final Set<Obj> links = new HashSet<>();

  Containers(
      Library library,
      Network net,
      Consumer<Frame> runner,
      Frames allFrames,
      Heap heap,
      Instances instanceObjects,
      Written writtenTypes,
      Writes writes) {
    this.library = library;
    this.net = net;
    this.runner = runner;
    this.allFrames = allFrames;
    this.heap = heap;
    this.instanceObjects = instanceObjects;
    this.writtenTypes = writtenTypes;
    this.writes = writes;
  }

  /** The frames of an instance's own constructor and methods, by the functions they copy. */
  public Map<Callable, Frame> framesOf(Obj instance) {
    return frames.getOrDefault(instance, Map.of());
  }

  /** Whether the code of the class suggests it; its uses decide in {@link #construct}. */
  boolean mayBe(Obj function) {
    Body body = Objects.requireNonNull(function.callable).body;
    return body != null && body.usesThis() && collecting.computeIfAbsent(body, this::collects);
  }

  private boolean collects(Body constructor) {
    Node node = constructor.node();
    Body outer = Objects.requireNonNull(constructor.parent());
    List<Body> methods =
        methodsByOwner
            .computeIfAbsent(
                outer,
                body ->
                    body.inner().stream().collect(Collectors.groupingBy(it -> ownerOf(it.node()))))
            .getOrDefault(node.kind().isClass() ? node : Names.ofFunction(node), List.of());
    return node.find(Role.EXTENDS) == null
        && library.writtenTypeParameters(node).isEmpty()
        && methods.stream().mapToInt(it -> it.ops().size()).sum() <= Limits.OPERATIONS_OF_CONTAINER
        && methods.stream().flatMap(it -> it.parameters().stream()).anyMatch(this::isCollected);
  }

  /** The class of a method, or the name before its {@code .prototype}; otherwise itself. */
  private static Object ownerOf(Node function) {
    Node holder = function.parent();
    if (holder.is(Kind.CLASS_BODY)) {
      return holder.parent();
    }
    String target = holder.is(Kind.ASSIGNMENT) ? holder.child(Role.TARGET).source() : "";
    int end = target.indexOf(".prototype");
    return end < 0 ? function : target.substring(0, end);
  }

  /** Whether a parameter goes into a collection in a field, as it is or inside a literal. */
  private boolean isCollected(Op parameter) {
    Type written = writtenTypes.of(parameter.node());
    return (written == null || Written.isVague(written)) && isCollected(parameter, 0);
  }

  private static boolean isCollected(Op value, int depth) {
    for (Op user : depth > 3 ? List.<Op>of() : value.users()) {
      boolean isStored = user.is(Code.WRITE) && user.operand(1) == value;
      boolean isAdded =
          user.is(Code.CALL)
              && ADDING.contains(String.valueOf(user.name()))
              && user.arguments().contains(value);
      if (isAdded
          ? isField(user.operand(1))
          : isStored && user.name() == null && isField(user.operand(0))) {
        return true;
      }
      if (isStored && user.operand(0).origin().is(Code.THIS) && isLinkOfChain(value.origin())) {
        return true;
      }
      boolean isWrapped = isStored && user.operand(0).is(Code.NEW_OBJECT);
      boolean isLinked = user.is(Code.CONSTRUCT) && user.arguments().contains(value);
      if ((user.is(Code.STORE) || isWrapped || isLinked)
          && isCollected(isWrapped ? user.operand(0) : user, depth + 1)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a method makes the object, and joins it to one that a field holds, either way round.
   */
  private static boolean isLinkOfChain(Op made) {
    boolean isMade = made.is(Code.NEW_OBJECT) || made.is(Code.CONSTRUCT);
    return isMade
        && made.body().ops().stream()
            .anyMatch(
                op ->
                    op.is(Code.WRITE)
                        && op.name() != null
                        && ((op.operand(0).origin() == made
                                && isField(op.operand(1))
                                && holds(op.operand(1), made))
                            || (op.operand(1).origin() == made
                                && isField(op.operand(0))
                                && holds(op.operand(0), made))));
  }

  /** Whether the same function stores the object in the field that is read. */
  private static boolean holds(Op field, Op made) {
    return made.body().ops().stream()
        .anyMatch(
            op ->
                op.is(Code.WRITE)
                    && op.operand(0).origin().is(Code.THIS)
                    && op.operand(1).origin() == made
                    && Objects.equals(op.name(), field.origin().name()));
  }

  /** The constructor of a new link that one container makes for itself; null for any other call. */
  @Nullable Callable constructLink(Obj function, Site site) {
    Callable constructor = Objects.requireNonNull(function.callable);
    if (site.depth != 1
        || constructor.body == null
        || !constructor.body.usesThis()
        || function.at.find(Role.EXTENDS) != null
        || !isLinkOfChain(site.op)
        || allFrames.base(site.op.body()).receiver().callable.homes.stream()
            .noneMatch(instances::containsKey)) {
      return null;
    }
    links.add(instanceObjects.of(function));
    return copy(constructor, newInstance(function, site)).callable;
  }

  private static boolean isField(Op value) {
    Op read = value.origin();
    return read.is(Code.READ) && read.operand(0).origin().is(Code.THIS);
  }

  /** The constructor that serves the call: that of a new instance, or else null. */
  @Nullable Callable construct(Obj function, Site site) {
    Obj original = instanceObjects.of(function);
    Callable constructor = Objects.requireNonNull(function.callable);
    List<Obj> made = instances.computeIfAbsent(original, unused -> new ArrayList<>());
    long places =
        constructor.sites.stream()
            .filter(it -> it.constructs && !isInside(it.op, original))
            .map(it -> it.op)
            .distinct()
            .count();
    boolean isAlone =
        original.parents.isEmpty() && original.children.isEmpty() && original.base == null;
    if (places < 2
        || !isAlone
        || site.depth > 0
        || isInside(site.op, original)
        || made.size() >= Limits.CLONES_PER_CONTAINER) {
      return null;
    }
    Obj instance = newInstance(function, site);
    made.add(instance);
    return copy(constructor, instance).callable;
  }

  private Obj newInstance(Obj function, Site site) {
    Obj original = instanceObjects.of(function);
    Obj instance = net.object(Obj.Form.INSTANCE, original.at);
    instance.partner = function;
    instance.original = original;
    frames.put(instance, new LinkedHashMap<>());
    net.add(site.result, instance);
    heap.eachDefined(original, slot -> shareMember(slot, instance));
    return instance;
  }

  /** Whether an operation of another class, or of no class, does something to an instance. */
  boolean isOutside(Op op, Obj instance) {
    return !links.contains(instance)
        && !op.node().is(Kind.METHOD)
        && !isInside(op, instance)
        && !"prototype".equals(op.operands().isEmpty() ? "" : op.operand(0).origin().name());
  }

  private boolean isInside(Op op, Obj instance) {
    return allFrames.base(op.body()).receiver().callable.homes.contains(instance);
  }

  private void shareMember(PropertySlot member, Obj instance) {
    if (!member.isShared
        || member.writes.isEmpty()
        || member.writes.stream().anyMatch(it -> !it.is(Code.WRITE))) {
      return;
    }
    for (Op write : List.copyOf(member.writes)) {
      Cell value = net.cell(write.node());
      net.watch(
          allFrames.cell(write.operand(1)),
          atom -> {
            Callable method = atom instanceof Obj obj && obj.partner == null ? obj.callable : null;
            net.add(
                value,
                method == null || method.body == null ? atom : copy(method, instance).function);
          });
      writes.store(heap.slot(instance, member.name, write.node()), write, value);
    }
  }

  private Frame copy(Callable function, Obj instance) {
    Frame copy = framesOf(instance).get(function);
    if (copy == null) {
      Frame base = allFrames.of(function);
      copy = allFrames.create(base.body, base.parent, 1);
      copy.copied = function;
      copy.callable.homes.add(instance);
      Objects.requireNonNull(frames.get(instance)).put(function, copy);
      net.add(copy.callable.self, instance);
      runner.accept(copy);
    }
    return copy;
  }
}
