package typeshift.internal.flow;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.Referent.Sort;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * What the built-in functions of JavaScript and Node do with values. Any other lets them escape.
 */
final class Platform {
  private static final Pattern PRINTS =
      Pattern.compile("console\\.\\w+|String|node:util\\.(inspect|format)");
  private static final Pattern LISTS_DEEPLY =
      Pattern.compile("JSON\\.stringify|node:util\\.isDeepStrictEqual|node:assert.*[dD]eep\\w+");
  private static final Pattern GIVES_PRIMITIVE =
      Pattern.compile(
          "(Math|Number|String|Symbol|Date|BigInt|Boolean|Buffer|node:path)(\\.\\w+)?|parse\\w+"
              + "|is(NaN|Finite)|(en|de)codeURI\\w*|clear(Timeout|Interval|Immediate)|Array\\.isArray"
              + "|Object\\.(is\\w*|hasOwn|prototype\\.(?!__|prop)\\w+)|Reflect\\.has"
              + "|Error\\.captureStackTrace|node:assert(/strict|\\.strict)?(\\.(ok|\\w*[eE]qual))?");
  private static final Pattern MAKES_DATA =
      Pattern.compile("JSON\\.parse|RegExp|(Big)?(Uint|Int|Float)\\w+Array|ArrayBuffer|DataView");
  private static final Pattern BUILT_IN_METHOD =
      Pattern.compile("(Array|(Weak)?(Map|Set)|Promise|String)\\.prototype\\.\\w+");
  private static final Pattern EMITTER = Pattern.compile("node:events(\\.EventEmitter)?");
  private static final Pattern EMITTER_METHOD =
      Pattern.compile("on|once|off|emit|listenerCount|eventNames|listeners|\\w+Listeners?");
  private static final Pattern PLAIN_PROTOTYPE = Pattern.compile("(Object|\\w*Error)\\.prototype");

  /** Members that have members worth a name: modules, classes and their prototypes. */
  private static final Pattern NAMESPACE =
      Pattern.compile("[^.]+(\\.([A-Z]\\w*|strict))?(\\.prototype)?");

  private static final Set<String> OF_FUNCTIONS = Set.of("call", "apply", "bind");

  /** A foreign object's methods of these names are taken for those of arrays and promises. */
  private static final Set<String> MAPPING = Set.of("map", "flatMap", "then");

  private final FlowGraph graph;
  private final CollectionMethods collections;

  Platform(FlowGraph graph) {
    this.graph = graph;
    this.collections = new CollectionMethods(graph);
  }

  /** A member of something that the project does not make. */
  Referent memberOf(Referent stranger, String name) {
    if (stranger.sort == Sort.PRIMITIVE) {
      return CollectionMethods.OF_STRINGS.contains(name)
          ? graph.foreign("String.prototype." + name)
          : stranger;
    }
    if (OF_FUNCTIONS.contains(name) && !graph.isWorld(stranger)) {
      return graph.foreign("Function.prototype." + name);
    }
    if (!name.isEmpty() && NAMESPACE.matcher(stranger.path).matches()) {
      return graph.foreign(stranger.path + "." + name);
    }
    return MAPPING.contains(name)
        ? graph.foreign("Array.prototype." + name)
        : graph.worldOf(stranger);
  }

  /** The built-in member that an object gets from this ancestor, or from being of its sort. */
  @Nullable Referent inherited(Referent owner, String name) {
    return switch (owner.sort) {
      case FUNCTION ->
          OF_FUNCTIONS.contains(name)
              ? graph.foreign("Function.prototype." + name)
              : name.equals("name") || name.equals("length") ? graph.primitive : null;
      case COLLECTION, PROMISE ->
          CollectionMethods.NAMES.contains(name)
              ? graph.foreign("Array.prototype." + name)
              : name.equals("length") || name.equals("size") ? graph.primitive : null;
      case FOREIGN -> {
        if (isEmitter(owner)) {
          yield EMITTER_METHOD.matcher(name).matches() ? memberOf(owner, name) : null;
        }
        boolean isPlain = owner.path.endsWith("Error") || name.equals("prototype");
        yield isPlain || PLAIN_PROTOTYPE.matcher(owner.path).matches()
            ? null
            : memberOf(owner, name);
      }
      case OBJECT ->
          name.startsWith("__define") || name.equals("propertyIsEnumerable")
              ? graph.foreign("Object.prototype." + name)
              : null;
      case PRIMITIVE -> null;
    };
  }

  static boolean isEmitter(Referent value) {
    return EMITTER.matcher(value.path).lookingAt();
  }

  /** The methods of a foreign ancestor get the object as {@code this}. */
  void adopt(Referent child, Referent ancestor, Node at) {
    if (child.sort == Sort.FUNCTION
        || isEmitter(ancestor)
        || PLAIN_PROTOTYPE.matcher(ancestor.path).matches()) {
      return;
    }
    // Node's own classes call an object's methods, and do not list them.
    PointsTo exposed = ancestor.path.startsWith("node:") ? child.contents : child.alone;
    graph.escape(exposed, graph.worldOf(ancestor), at);
  }

  void call(Referent function, Invocation call) {
    String path = function.path;
    String name = path.substring(path.lastIndexOf('.') + 1);
    if (function.sort == Sort.PRIMITIVE) {
      graph.add(call.result(), function);
    } else if (BUILT_IN_METHOD.matcher(path).matches()) {
      collections.call(name, path.startsWith("String"), call);
    } else if (PRINTS.matcher(path).matches() || LISTS_DEEPLY.matcher(path).matches()) {
      Act act = PRINTS.matcher(path).matches() ? Act.PRINTED : Act.LISTED;
      PointsTo shown = graph.union(call.allFrom(0));
      graph.note(shown, act, call.at(), "");
      graph.watch(shown, it -> graph.flow(it.code == null ? it.contents : graph.none, shown));
      if (path.equals("JSON.stringify")) {
        graph.invoke(
            call.argument(1), call.onward(collections.objectsIn(shown), List.of(), shown, shown));
      }
      graph.add(call.result(), graph.primitive);
    } else if (GIVES_PRIMITIVE.matcher(path).matches()) {
      graph.add(call.result(), graph.primitive);
    } else if (MAKES_DATA.matcher(path).matches()) {
      graph.escape(call.argument(1), graph.outside, call.at());
      graph.flow(collections.data(call.at()), call.result());
      if (path.endsWith("Array")) {
        graph.collection(call.at(), graph.none).note(Act.READ_ONLY, call.at(), "length");
      }
    } else if (path.matches("\\w*Error")) {
      Referent error = graph.made(call.at(), Sort.OBJECT, "");
      graph.add(graph.property(error, ""), graph.primitive);
      graph.copy(error, call.argument(1), call.at());
      graph.add(call.result(), error);
    } else if (isEmitter(function) && callEmitter(function, name, call)) {
      graph.flow(name.equals("emit") ? graph.primitive.alone : call.receiver(), call.result());
    } else if (!callReflective(path, call) && !callOther(path, call)) {
      boolean isNodes = path.startsWith("node:");
      // A function of a module is not handed that module, which it has anyway.
      PointsTo receiver = new PointsTo();
      graph.watch(
          call.receiver(), it -> graph.flow(it.site == null ? graph.none : it.alone, receiver));
      graph.flow(isNodes ? receiver : graph.none, call.result());
      graph.callOutside(
          graph.worldOf(function),
          call.onward(
              isNodes ? graph.none : receiver, call.arguments(), call.more(), call.result()));
    }
  }

  private boolean callEmitter(Referent function, String name, Invocation call) {
    if (EMITTER.matcher(function.path).matches()) {
      Referent emitter = graph.made(call.at(), Sort.OBJECT, "");
      graph.inherit(emitter, graph.lookup(function, "prototype"), call.at());
      graph.add(call.result(), emitter);
      return true;
    }
    if (!function.path.contains(".prototype.")) {
      return false;
    }
    graph.watch(
        call.receiver(),
        emitter -> {
          PointsTo listeners = graph.property(emitter, "(listeners)");
          if (name.equals("emit")) {
            graph.invoke(
                listeners,
                call.onward(emitter.alone, call.argumentsFrom(1), call.more(), new PointsTo()));
          } else if (name.matches("listeners|rawListeners")) {
            graph.add(call.result(), graph.collection(call.at(), listeners));
          } else {
            graph.define(emitter, "(listeners)", call.argument(1), call.at());
          }
        });
    return true;
  }

  /** The functions that work on an object's properties and prototype. */
  private boolean callReflective(String path, Invocation call) {
    Node at = call.at();
    PointsTo first = call.argument(0);
    PointsTo second = call.argument(1);
    PointsTo result = first;
    switch (path.replaceFirst("^Reflect\\.(?=\\w+(PrototypeOf|Property|Extensions))", "Object.")) {
      case "Object" -> {}
      case "Object.freeze" -> result = graph.locking.lockWhole(first, Act.FROZEN, at);
      case "Object.seal" -> result = graph.locking.lockWhole(first, Act.SEALED, at);
      case "Object.preventExtensions" -> result = graph.locking.lockWhole(first, Act.CLOSED, at);
      case "Object.prototype.propertyIsEnumerable" -> {
        graph.note(call.receiver(), Act.LISTED, at, "");
        result = graph.primitive.alone;
      }
      case "Object.keys", "Object.getOwnPropertyNames", "Reflect.ownKeys" -> {
        graph.note(first, Act.LISTED, at, "");
        result = graph.collection(at, graph.primitive.alone).alone;
      }
      case "Object.values", "Object.entries" -> {
        graph.note(first, Act.LISTED, at, "");
        PointsTo values = graph.read(first, "", at);
        graph.detach(values, at, "");
        Referent list = graph.collection(at, values);
        result = path.endsWith("values") ? list.alone : collections.withPairs(list);
      }
      case "Object.fromEntries" -> {
        Referent object = graph.made(at, Sort.OBJECT, "");
        graph.define(object, "", graph.read(graph.iterate(first, at), "", at), at);
        result = object.alone;
      }
      case "Object.assign" -> {
        graph.note(first, Act.CHANGED, at, "");
        graph.watch(first, it -> call.allFrom(1).forEach(source -> graph.copy(it, source, at)));
      }
      case "Object.create" -> {
        Referent object = graph.made(at, Sort.OBJECT, "");
        graph.inherit(object, first, at);
        result = object.alone;
        describeAll(result, call);
      }
      case "Object.getPrototypeOf" -> result = graph.read(first, "__proto__", at);
      case "Object.setPrototypeOf" -> graph.write(first, "__proto__", second, at);
      case "node:util.inherits", "npm:inherits" -> {
        graph.write(
            graph.read(first, "prototype", at),
            "__proto__",
            graph.read(second, "prototype", at),
            at);
        graph.watch(first, child -> graph.flow(second, graph.property(child, "super_")));
      }
      case "Object.defineProperties" -> describeAll(first, call);
      case "Object.defineProperty" -> {
        Node key = call.written(1);
        describe(first, key != null && key.is(Kind.STRING) ? key.text() : "", call.argument(2), at);
      }
      default -> {
        return false;
      }
    }
    graph.flow(result, call.result());
    return true;
  }

  private void describeAll(PointsTo objects, Invocation call) {
    Node literal = call.written(1);
    if (literal != null && literal.is(Kind.OBJECT)) {
      for (Node property : literal.children()) {
        String name = Forms.keyName(property);
        describe(objects, name, graph.read(call.argument(1), name, call.at()), call.at());
      }
    } else if (call.argument(1) != graph.none) {
      describe(objects, "", graph.read(call.argument(1), "", call.at()), call.at());
    }
  }

  private void describe(PointsTo objects, String name, PointsTo descriptors, Node at) {
    graph.watch(
        descriptors,
        it -> graph.watch(objects, object -> graph.locking.describe(object, name, it, at)));
    graph.write(objects, name, graph.read(descriptors, "value", at), at);
    PointsTo accessors =
        graph.union(
            List.of(graph.read(descriptors, "get", at), graph.read(descriptors, "set", at)));
    graph.watch(objects, object -> graph.defineAccessor(object, name, accessors, at));
  }

  /** The functions that call others, or make collections. */
  private boolean callOther(String path, Invocation call) {
    Node at = call.at();
    PointsTo first = call.argument(0);
    PointsTo result = call.result();
    switch (path) {
      case "Function.prototype.call" ->
          graph.invoke(
              call.receiver(), call.onward(first, call.argumentsFrom(1), call.more(), result));
      case "Function.prototype.apply" ->
          graph.invoke(
              call.receiver(),
              call.onward(first, List.of(), graph.read(call.argument(1), "", at), result));
      case "Reflect.apply" ->
          graph.invoke(
              first,
              call.onward(
                  call.argument(1), List.of(), graph.read(call.argument(2), "", at), result));
      case "Function.prototype.bind" -> bind(call);
      case "Proxy" -> {
        graph.add(result, graph.locking.proxy(call.argument(1), at));
        graph.flow(first, result);
        return false;
      }
      case "node:util.promisify", "node:util.callbackify", "node:util.deprecate" -> {
        // The wrapper passes on its own receiver.
        graph.flow(first, result);
        return false;
      }
      case "Object.prototype.__defineGetter__", "Object.prototype.__defineSetter__" -> {
        Node key = call.written(0);
        String name = key != null && key.is(Kind.STRING) ? key.text() : "";
        graph.note(call.receiver(), Act.CHANGED, at, name);
        boolean hasSetter =
            at.file().nodes(Kind.CALL).stream()
                .anyMatch(
                    it ->
                        Forms.memberName(it.child(Role.CALLEE)).equals("__defineSetter__")
                            && it.children(Role.ARGUMENT).stream()
                                .limit(1)
                                .anyMatch(other -> other.text().equals(name)));
        graph.note(hasSetter ? graph.none : call.receiver(), Act.READ_ONLY, at, name);
        graph.watch(call.receiver(), it -> graph.defineAccessor(it, name, call.argument(1), at));
      }
      case "setTimeout", "setInterval", "setImmediate", "queueMicrotask", "process.nextTick" -> {
        PointsTo given = graph.union(call.allFrom(1));
        PointsTo timer = path.startsWith("set") ? graph.outside.alone : graph.none;
        graph.invoke(first, call.onward(timer, List.of(), given, new PointsTo()));
        graph.add(result, graph.outside);
      }
      default -> {
        return collections.make(path, call);
      }
    }
    return true;
  }

  /** A bound function is taken as called at once, with all that it may be given later. */
  private void bind(Invocation call) {
    Referent bound = graph.made(call.at(), Sort.FUNCTION, "bound");
    PointsTo later = graph.property(bound, "(arguments)");
    PointsTo gives = graph.property(bound, "(result)");
    bound.code =
        use -> {
          use.allFrom(0).forEach(argument -> graph.flow(argument, later));
          graph.flow(gives, use.result());
        };
    graph.flow(call.more(), later);
    graph.invoke(
        call.receiver(), call.onward(call.argument(0), call.argumentsFrom(1), later, gives));
    graph.add(call.result(), bound);
  }
}
