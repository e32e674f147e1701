package typeshift.internal.flow;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.Referent.Sort;
import typeshift.internal.syntax.Node;

/**
 * An inclusion-based points-to analysis without contexts: objects, and the operations on them.
 * Whatever it cannot follow escapes, so a value that has not escaped has no uses but those noted.
 */
final class FlowGraph {
  /** A full set still takes this many values that are {@link Referent#isWatched watched}. */
  private static final int ROOM_FOR_WATCHED = 16;

  private static final int DEEPEST_CALL = 3;

  private static final Set<String> GLOBAL_OBJECTS =
      Set.of("globalThis", "global", "window", "self");

  /** The language calls these without a call in the code. */
  private static final Set<String> IMPLICIT = Set.of("toString", "valueOf", "toJSON", "then", "");

  /** Anything that is not followed: what dependencies and the platform make or were given. */
  final Referent outside = new Referent(Sort.FOREIGN, null, "");

  /** What the users of the package make or were given. */
  final Referent users = new Referent(Sort.FOREIGN, null, "");

  final Referent primitive = new Referent(Sort.PRIMITIVE, null, "");

  /** Null and undefined. */
  final Referent nothing = new Referent(Sort.PRIMITIVE, null, "");

  /** Patterns and parsed data: what holds no object and is no sign of a string. */
  final Referent blank = new Referent(Sort.PRIMITIVE, null, "");

  /** Nothing is ever added to this. */
  final PointsTo none = new PointsTo();

  /** The functions that each node may call, or hand to code that may. */
  final Map<Node, Set<Referent>> callees = new HashMap<>();

  /** The getters and setters by name. */
  final Map<String, Set<Referent>> accessors = new HashMap<>();

  final Locking locking = new Locking(this);

  private final Platform platform = new Platform(this);
  private final Deque<Runnable> pending = new ArrayDeque<>();
  private final Map<List<Object>, Referent> made = new HashMap<>();
  private final Map<String, Referent> foreign = new HashMap<>();

  /** What arrives at a set that is this full escapes, which keeps the work linear. */
  private final int capacity;

  FlowGraph(int capacity) {
    this.capacity = capacity;
  }

  void solve() {
    for (Runnable step = pending.poll(); step != null; step = pending.poll()) {
      step.run();
    }
  }

  Collection<Referent> madeByProject() {
    return made.values();
  }

  void add(PointsTo set, Referent value) {
    boolean isFull = set.members.size() >= capacity + (value.isWatched ? ROOM_FOR_WATCHED : 0);
    if (isFull && !isWorld(value) && value.sort != Sort.PRIMITIVE && !set.members.contains(value)) {
      if (value.site != null && value.missed.add(set)) {
        escape(value, outside, value.site);
      }
      add(set, outside);
    } else if (set.members.add(value)) {
      set.watchers.forEach(watcher -> pending.add(() -> watcher.accept(value)));
    }
  }

  void keepSightOf(Referent value) {
    if (!value.isWatched) {
      value.isWatched = true;
      List.copyOf(value.missed).forEach(set -> add(set, value));
    }
  }

  /** Calls the watcher once for each member that the set has or will have. */
  void watch(PointsTo set, Consumer<Referent> watcher) {
    set.watchers.add(watcher);
    set.members.forEach(value -> pending.add(() -> watcher.accept(value)));
  }

  void flow(PointsTo from, PointsTo to) {
    if (from != none && from != to && from.targets.add(to)) {
      watch(from, value -> add(to, value));
    }
  }

  PointsTo union(List<PointsTo> sets) {
    PointsTo all = new PointsTo();
    sets.forEach(set -> flow(set, all));
    return all;
  }

  /** The values but for null and undefined. */
  PointsTo present(PointsTo values) {
    PointsTo present = new PointsTo();
    watch(values, value -> flow(value == nothing ? none : value.alone, present));
    return present;
  }

  /** The one object of this sort and purpose that the node makes. */
  Referent made(Node site, Sort sort, String purpose) {
    return made.computeIfAbsent(List.of(site, sort, purpose), key -> new Referent(sort, site, ""));
  }

  Referent collection(Node site, PointsTo elements) {
    Referent collection = made(site, Sort.COLLECTION, "");
    flow(elements, property(collection, ""));
    return collection;
  }

  Referent promise(Node site, PointsTo value) {
    Referent promise = made(site, Sort.PROMISE, "");
    flow(value, property(promise, ""));
    return promise;
  }

  Referent foreign(String path) {
    return foreign.computeIfAbsent(path, unused -> new Referent(Sort.FOREIGN, null, path));
  }

  /** A global: what the platform has under that name, and what the project puts there. */
  PointsTo global(String name) {
    Referent builtIn = foreign(name);
    PointsTo global = property(foreign("globalThis"), name);
    add(global, builtIn);
    return global;
  }

  boolean isWorld(Referent value) {
    return value == outside || value == users;
  }

  Referent worldOf(Referent stranger) {
    return stranger == users ? users : outside;
  }

  void note(PointsTo values, Act act, Node at, String name) {
    watch(values, value -> value.note(act, at, name));
  }

  void detach(PointsTo values, Node at, String name) {
    watch(
        values,
        value -> {
          if (value.sort == Sort.FUNCTION) {
            value.note(Act.DETACHED, at, name);
          }
        });
  }

  PointsTo property(Referent object, String name) {
    PointsTo property = object.properties.get(name);
    if (property == null) {
      property = new PointsTo();
      object.properties.put(name, property);
      // No listing finds the constructor, and other code is taken not to call it.
      if (!name.equals("constructor") && !name.equals("super_") && object.site != null) {
        flow(property, object.contents);
      }
    }
    return property;
  }

  PointsTo read(PointsTo objects, String name, Node at) {
    PointsTo found = new PointsTo();
    note(objects, Act.READ, at, name);
    watch(objects, object -> flow(lookup(object, name), found));
    return found;
  }

  /** What the object or any ancestor holds under the name. */
  PointsTo lookup(Referent object, String name) {
    if (object.sort == Sort.PRIMITIVE || (object.sort == Sort.FOREIGN && name.isEmpty())) {
      return platform.memberOf(object, name).alone;
    }
    if (GLOBAL_OBJECTS.contains(object.path)) {
      return global(name);
    }
    if (object.sort == Sort.FOREIGN) {
      PointsTo member = property(object, name);
      add(member, platform.memberOf(object, name));
      return member;
    }
    if (name.equals("__proto__")) {
      return object.parents;
    }
    PointsTo known = object.lookups.get(name);
    if (known != null) {
      return known;
    }
    PointsTo found = new PointsTo();
    object.lookups.put(name, found);
    watch(
        object.lineage,
        owner -> {
          Referent builtIn = platform.inherited(owner, name);
          if (builtIn != null) {
            add(found, builtIn);
          }
          if (owner.site != null) {
            flow(name.isEmpty() ? owner.contents : property(owner, name), found);
            flow(builtIn == null ? property(owner, "") : none, found);
          }
        });
    return found;
  }

  void write(PointsTo objects, String name, PointsTo values, Node at) {
    note(objects, Act.CHANGED, at, name);
    watch(objects, object -> define(object, name, values, at));
  }

  void define(Referent object, String name, PointsTo values, Node at) {
    if (object.sort == Sort.FOREIGN) {
      escape(values, worldOf(object), at);
      if (!name.isEmpty()) {
        // The project may read its own objects back, by the same name.
        PointsTo member = lookup(object, name);
        watch(values, value -> flow(isKeptBy(object, value) ? value.alone : none, member));
      }
    } else if (name.equals("__proto__")) {
      inherit(object, values, at);
    } else if (object.sort != Sort.PRIMITIVE) {
      flow(values, property(object, name));
      if (object.sort == Sort.OBJECT && (IMPLICIT.contains(name) || name.startsWith("@"))) {
        watch(values, value -> flow(object.heirs, receiverOf(value)));
      }
    }
  }

  /** One referent stands for all unknown objects, so it keeps only what may be locked. */
  private boolean isKeptBy(Referent stranger, Referent value) {
    return value.site != null
        && (!isWorld(stranger)
            || (value.sort != Sort.FUNCTION && locking.isUsedIn(value.site.file())));
  }

  /** The {@code this} of a function. */
  PointsTo receiverOf(Referent function) {
    return function.lookups.computeIfAbsent("(this)", unused -> new PointsTo());
  }

  void defineAccessor(Referent object, String name, PointsTo functions, Node at) {
    PointsTo written = new PointsTo();
    watch(object.heirs, heir -> flow(lookup(heir, name), written));
    PointsTo got = new PointsTo();
    define(object, name, got, at);
    watch(functions, it -> accessors.computeIfAbsent(name, key -> new HashSet<>()).add(it));
    invoke(functions, new Invocation(at, false, object.heirs, List.of(written), none, got, 1));
  }

  void inherit(Referent child, PointsTo prototypes, Node at) {
    if (child.site != null) {
      watch(prototypes, child.prototypes::add);
    }
    derive(child, prototypes, at);
  }

  private void derive(Referent child, PointsTo parents, Node at) {
    watch(
        parents,
        parent -> {
          if (child.site == null) {
            escape(parent, worldOf(child), at);
          } else if (parent.sort != Sort.PRIMITIVE && !child.parents.members.contains(parent)) {
            add(child.parents, parent);
            watch(parent.lineage, ancestor -> descend(child, ancestor, at));
          }
        });
  }

  private void descend(Referent child, Referent ancestor, Node at) {
    add(child.lineage, ancestor);
    if (ancestor.site != null) {
      add(ancestor.heirs, child);
    } else {
      platform.adopt(child, ancestor, at);
    }
  }

  /** Gives the target the properties of the sources, as a spread does. */
  void copy(Referent target, PointsTo sources, Node at) {
    note(sources, Act.LISTED, at, "");
    watch(
        sources,
        source -> {
          if (source.site == null || source.sort == Sort.COLLECTION) {
            define(target, "", lookup(source, ""), at);
          } else {
            derive(target, source.alone, at);
          }
        });
  }

  /** What a loop over the values gets. */
  PointsTo iterate(PointsTo iterables, Node at) {
    PointsTo elements = new PointsTo();
    PointsTo iterators = callMethod(iterables, "@iterator", at);
    PointsTo steps = callMethod(iterators, "next", at);
    watch(steps, step -> flow(lookup(step, "value"), elements));
    watch(
        union(List.of(iterables, iterators)),
        iterable ->
            watch(
                iterable.lineage,
                owner -> flow(owner.sort == Sort.OBJECT ? none : lookup(owner, ""), elements)));
    return elements;
  }

  private PointsTo callMethod(PointsTo objects, String name, Node at) {
    PointsTo result = new PointsTo();
    watch(
        objects,
        object -> {
          if (object.sort == Sort.OBJECT) {
            Invocation call = new Invocation(at, false, object.alone, List.of(), none, result, 1);
            watch(lookup(object, name), it -> invoke(it.site == null ? none : it.alone, call));
          }
        });
    return result;
  }

  PointsTo awaited(PointsTo values) {
    PointsTo all = union(List.of(values));
    PointsTo settled = new PointsTo();
    watch(
        all,
        value -> {
          if (value.sort == Sort.PROMISE) {
            flow(property(value, ""), all);
          } else {
            add(settled, value);
          }
        });
    return settled;
  }

  void invoke(PointsTo functions, Invocation call) {
    watch(
        functions,
        function -> {
          function.note(call.isNew() ? Act.CONSTRUCTED : Act.CALLED, call.at(), "");
          if (function.sort == Sort.FUNCTION) {
            callees.computeIfAbsent(call.at(), unused -> new LinkedHashSet<>()).add(function);
          }
          if (call.depth() > DEEPEST_CALL) {
            escape(function, outside, call.at());
            callOutside(outside, call);
          } else if (function.code != null) {
            function.code.accept(call);
          } else if (function.site == null) {
            platform.call(function, call);
          }
        });
  }

  void callOutside(Referent world, Invocation call) {
    escape(call.receiver(), world, call.at());
    call.allFrom(0).forEach(argument -> escape(argument, world, call.at()));
    add(call.result(), world);
  }

  void escape(PointsTo values, Referent world, Node at) {
    watch(values, value -> escape(value, world, at));
  }

  private void escape(Referent value, Referent world, Node at) {
    if (value.sort == Sort.FUNCTION) {
      callees.computeIfAbsent(at, unused -> new LinkedHashSet<>()).add(value);
    }
    if (!value.note(world == users ? Act.PUBLISHED : Act.ESCAPED, at, "") || value.site == null) {
      return;
    }
    escape(value.contents, world, at);
    escape(value.parents, world, at);
    add(property(value, ""), world);
    if (value.code != null) {
      PointsTo result = new PointsTo();
      value.code.accept(new Invocation(at, false, world.alone, List.of(), world.alone, result, 1));
      escape(result, world, at);
    }
  }
}
