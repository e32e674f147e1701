package typeshift.internal.flow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.bind.Targets;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.Referent.Sort;
import typeshift.internal.flow.Referent.Usage;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** How code makes an object refuse writes and deletions, and which of them it then refuses. */
final class Locking {
  private static final Act[] LOCKS = {
    Act.FROZEN, Act.SEALED, Act.CLOSED, Act.READ_ONLY, Act.PERMANENT
  };

  private static final Pattern LOCKS_WHOLE = Pattern.compile("[fF]reeze|seal\\b|preventExtensions");

  private final FlowGraph graph;
  private final Map<SourceFile, Boolean> locksWhole = new HashMap<>();
  private final Map<SourceFile, Set<String>> namesIn = new HashMap<>();

  Locking(FlowGraph graph) {
    this.graph = graph;
  }

  /** Whether the file names a function that locks a whole object. */
  boolean isUsedIn(SourceFile file) {
    return locksWhole.computeIfAbsent(file, unused -> LOCKS_WHOLE.matcher(file.text()).find());
  }

  /** Locks the objects, and gives them. What stands for all foreign objects gets a stand-in. */
  PointsTo lockWhole(PointsTo objects, Act act, Node at) {
    PointsTo locked = graph.union(List.of(objects));
    graph.watch(
        locked,
        object -> {
          if (graph.isWorld(object)) {
            graph.add(locked, graph.made(at, Sort.OBJECT, "locked"));
          } else {
            lock(object, act, at, "");
          }
        });
    return locked;
  }

  void lock(Referent object, Act act, Node at, String name) {
    if (object.sort != Sort.PRIMITIVE && !(graph.isWorld(object) && name.isEmpty())) {
      object.note(act, at, name);
      graph.keepSightOf(object);
    }
  }

  /** A property that exists keeps the attributes that its descriptor does not name. */
  void describe(Referent object, String name, Referent descriptor, Node at) {
    Node literal = descriptor.site;
    if (literal == null || !literal.is(Kind.OBJECT)) {
      return;
    }
    boolean setsValue =
        literal.children().stream().anyMatch(it -> Forms.keyName(it).matches("value|get|writable"));
    if (setsValue && !allows(literal, "writable|set")) {
      lock(object, Act.READ_ONLY, at, name);
    }
    if (!allows(literal, "configurable")) {
      lock(object, Act.PERMANENT, at, name);
    }
  }

  private static boolean allows(Node descriptor, String attributes) {
    return descriptor.children().stream()
        .filter(it -> it.is(Kind.SPREAD) || Forms.keyName(it).matches(attributes))
        .anyMatch(it -> !it.is(Kind.PROPERTY) || !it.child(Role.VALUE).text().equals("false"));
  }

  /** Notes a member of a class or a literal, if it is a getter that no setter goes with. */
  void accessor(Referent object, Node member) {
    String name = Forms.keyName(member);
    if (member.has(Flag.GETTER)
        && !name.isEmpty()
        && member.parent().children().stream()
            .noneMatch(it -> it.has(Flag.SETTER) && Forms.keyName(it).equals(name))) {
      lock(object, Act.READ_ONLY, member, name);
    }
  }

  /** A trap that forgets to return true refuses, though it may have done the write. */
  Referent proxy(PointsTo handlers, Node at) {
    Referent proxy = graph.made(at, Sort.OBJECT, "");
    for (Act act : List.of(Act.READ_ONLY, Act.PERMANENT)) {
      graph.watch(
          graph.read(handlers, act == Act.READ_ONLY ? "set" : "deleteProperty", at),
          trap -> {
            if (trap.site != null && trap.site.kind().isFunction() && !alwaysAccepts(trap.site)) {
              lock(proxy, act, at, "");
            }
          });
    }
    return proxy;
  }

  private static boolean alwaysAccepts(Node trap) {
    Node body = trap.child(Role.BODY);
    if (!body.is(Kind.BLOCK)) {
      return accepts(body);
    }
    List<Node> statements = body.children();
    return !statements.isEmpty()
        && Set.of(Kind.RETURN, Kind.THROW).contains(statements.get(statements.size() - 1).kind())
        && Forms.within(trap, it -> it.is(Kind.RETURN) && it.enclosingFunction().equals(trap))
            .stream()
            .allMatch(exit -> exit.children().stream().anyMatch(Locking::accepts));
  }

  private static boolean accepts(Node result) {
    return result.text().equals("true") || result.firstLeaf().text().equals("Reflect");
  }

  /** The locks by which the object may refuse the write to, or the deletion of, the member. */
  Stream<Usage> locksAgainst(Referent object, Node member) {
    String name = Forms.memberName(member);
    boolean deletes = !Targets.isAssigned(member);
    // A read-only property of a prototype cannot be hidden by a write.
    Stream<Usage> inherited =
        deletes
            ? Stream.of()
            : prototypesOf(object).stream()
                .flatMap(
                    owner ->
                        !name.isEmpty() && graph.property(owner, name).members.isEmpty()
                            ? owner.usages(Act.READ_ONLY)
                            : owner.usages(Act.READ_ONLY, Act.FROZEN));
    return Stream.concat(
            object.usages(LOCKS).filter(lock -> refuses(lock, object, name, deletes)), inherited)
        .filter(lock -> concerns(lock, member));
  }

  private static Set<Referent> prototypesOf(Referent object) {
    Set<Referent> all = new LinkedHashSet<>();
    Deque<Referent> pending = new ArrayDeque<>(object.prototypes);
    while (!pending.isEmpty()) {
      Referent next = pending.pop();
      if (all.add(next)) {
        pending.addAll(next.prototypes);
      }
    }
    return all;
  }

  private boolean concerns(Usage lock, Node member) {
    String name = Forms.memberName(member);
    Node at = lock.at();
    if (!at.is(Kind.CALL)) {
      return true;
    }
    if (member.enclosingFunction().equals(at.enclosingFunction()) && member.end() <= at.start()) {
      return false;
    }
    if (lock.act() != Act.READ_ONLY && lock.act() != Act.PERMANENT) {
      // A constructor is done with its object by the time that other code can lock it.
      return !isOfConstructor(member.child(Role.OBJECT))
          || at.children(Role.ARGUMENT).stream().anyMatch(it -> it.is(Kind.THIS));
    }
    // A computed name comes from a string or a key, most likely of the same file.
    return name.isEmpty()
        || !lock.name().isEmpty()
        || stringsIn(at.file()).contains(name)
        || at.file().nodes(Kind.PROPERTY).stream().anyMatch(it -> Forms.keyName(it).equals(name));
  }

  private boolean isOfConstructor(Node object) {
    Node function = object.enclosingFunction();
    return object.is(Kind.THIS) && graph.made(function, Sort.FUNCTION, "").was(Act.CONSTRUCTED);
  }

  private static boolean refuses(Usage lock, Referent object, String name, boolean deletes) {
    Node literal = object.site;
    boolean hadKey =
        !name.isEmpty()
            && literal != null
            && literal.is(Kind.OBJECT)
            && literal.children().stream().anyMatch(it -> Forms.keyName(it).equals(name));
    return switch (lock.act()) {
      case READ_ONLY -> !deletes;
      case PERMANENT -> deletes;
      case CLOSED -> !deletes && !hadKey;
      case SEALED -> deletes || !hadKey;
      default -> true;
    };
  }

  /** The words of the file's strings. */
  Set<String> stringsIn(SourceFile file) {
    return namesIn.computeIfAbsent(
        file,
        unused ->
            file.nodes(Kind.STRING).stream()
                .flatMap(it -> Stream.of(it.text().split("[ ,]", -1)))
                .collect(Collectors.toSet()));
  }
}
