package typeshift.internal.flow;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.Referent.Sort;
import typeshift.internal.syntax.Node;

/**
 * What arrays, maps, sets, iterators, promises and strings do with values. A method's name decides,
 * and most copies of a collection are taken for the collection itself.
 */
final class CollectionMethods {
  private static final Set<String> STORE = words("push unshift add set splice fill next");
  private static final Set<String> CHANGE =
      words("push unshift splice fill pop shift sort reverse copyWithin");
  private static final Set<String> MERGE = words("concat with toSpliced union");
  private static final Set<String> GIVE_ELEMENT = words("pop shift at get find findLast deref");
  private static final Set<String> GIVE_PRIMITIVE =
      words(
          "push unshift has includes indexOf lastIndexOf findIndex findLastIndex some every join"
              + " delete clear forEach toString");
  private static final Set<String> VISIT =
      words("forEach some every find findLast findIndex findLastIndex filter sort toSorted");
  private static final Set<String> OTHERS =
      words(
          "slice reverse toReversed copyWithin keys values entries flat map flatMap reduce"
              + " reduceRight then catch finally toArray intersection difference");

  static final Set<String> NAMES =
      Set.copyOf(
          Stream.of(STORE, MERGE, GIVE_ELEMENT, GIVE_PRIMITIVE, VISIT, OTHERS)
              .flatMap(Set::stream)
              .toList());

  /** The methods of strings and patterns that take a function or give an array. */
  static final Set<String> OF_STRINGS = words("split match matchAll exec replace replaceAll");

  private final FlowGraph graph;

  CollectionMethods(FlowGraph graph) {
    this.graph = graph;
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }

  /** Primitives, and arrays and objects of them to any depth. */
  PointsTo data(Node site) {
    Referent data = graph.collection(site, graph.blank.alone);
    return graph.union(List.of(withPairs(data), graph.blank.alone));
  }

  /** A collection of pairs stands for its pairs too. */
  PointsTo withPairs(Referent collection) {
    graph.add(graph.property(collection, ""), collection);
    return collection.alone;
  }

  void call(String name, boolean isOfString, Invocation call) {
    Node at = call.at();
    if (isOfString) {
      PointsTo text = graph.primitive.alone;
      graph.invoke(call.argument(1), call.onward(graph.none, List.of(), text, new PointsTo()));
      graph.flow(
          OF_STRINGS.contains(name) && !name.startsWith("replace") ? data(at) : text,
          call.result());
      return;
    }
    PointsTo self = call.receiver();
    PointsTo elements = graph.read(self, "", at);
    PointsTo given = graph.union(call.allFrom(0));
    PointsTo gives = new PointsTo();
    graph.note(CHANGE.contains(name) ? self : graph.none, Act.CHANGED, at, "");
    if (STORE.contains(name) || MERGE.contains(name)) {
      store(self, name.equals("set") ? objectsIn(given) : given, at);
      store(self, name.equals("set") ? call.argument(1) : graph.none, at);
      store(self, MERGE.contains(name) ? nested(given) : graph.none, at);
    } else if (VISIT.contains(name) || name.equals("map") || name.equals("flatMap")) {
      // The second argument is an index, a map's key, or the other element of a comparison.
      graph.invoke(
          call.argument(0),
          call.onward(call.argument(1), List.of(elements, elements, self), graph.none, gives));
    }
    PointsTo result =
        switch (name) {
          case "map" -> graph.collection(at, gives).alone;
          case "slice" -> graph.collection(at, elements).alone;
          case "flatMap" -> flattened(gives, at);
          case "flat" -> flattened(elements, at);
          case "entries" -> withPairs(graph.collection(at, elements));
          case "reduce", "reduceRight" -> {
            graph.flow(call.arguments().size() > 1 ? call.argument(1) : elements, gives);
            List<PointsTo> arguments = List.of(gives, elements, graph.primitive.alone, self);
            graph.invoke(call.argument(0), call.onward(graph.none, arguments, graph.none, gives));
            yield gives;
          }
          case "then", "catch", "finally" -> {
            PointsTo value = graph.awaited(self);
            PointsTo reason = graph.outside.alone;
            PointsTo first = name.equals("then") ? value : reason;
            graph.invoke(call.argument(0), call.onward(graph.none, List.of(), first, gives));
            graph.invoke(call.argument(1), call.onward(graph.none, List.of(), reason, gives));
            graph.flow(name.equals("then") ? graph.none : value, gives);
            yield graph.promise(at, gives).alone;
          }
          default ->
              GIVE_ELEMENT.contains(name)
                  ? elements
                  : GIVE_PRIMITIVE.contains(name) ? graph.primitive.alone : self;
        };
    graph.flow(result, call.result());
  }

  private void store(PointsTo collections, PointsTo values, Node at) {
    graph.watch(collections, collection -> graph.define(collection, "", values, at));
  }

  PointsTo objectsIn(PointsTo values) {
    PointsTo objects = new PointsTo();
    graph.watch(
        values, it -> graph.flow(it.sort == Sort.PRIMITIVE ? graph.none : it.alone, objects));
    return objects;
  }

  /** The elements of those values that are collections. */
  private PointsTo nested(PointsTo values) {
    PointsTo elements = new PointsTo();
    graph.watch(
        values, it -> graph.flow(it.sort == Sort.COLLECTION ? it.contents : graph.none, elements));
    return elements;
  }

  private PointsTo flattened(PointsTo values, Node at) {
    PointsTo all = graph.union(List.of(values));
    graph.flow(nested(all), all);
    return graph.collection(at, all).alone;
  }

  /** Follows a call of a built-in function that makes a collection or a promise, if it is one. */
  boolean make(String path, Invocation call) {
    Node at = call.at();
    PointsTo first = call.argument(0);
    PointsTo result;
    switch (path) {
      case "Array", "Array.of", "WeakRef" ->
          result = graph.collection(at, graph.union(call.allFrom(0))).alone;
      case "Set", "WeakSet" -> result = graph.collection(at, graph.iterate(first, at)).alone;
      case "Map", "WeakMap" ->
          result = withPairs(graph.collection(at, graph.read(graph.iterate(first, at), "", at)));
      case "Array.from" -> {
        PointsTo elements = graph.iterate(first, at);
        graph.flow(graph.read(first, "", at), elements);
        graph.invoke(
            call.argument(1), call.onward(call.argument(2), List.of(), elements, elements));
        result = graph.collection(at, elements).alone;
      }
      case "Promise.resolve" -> result = graph.promise(at, first).alone;
      case "Promise.all", "Promise.race", "Promise.any" -> {
        PointsTo each = graph.awaited(graph.iterate(first, at));
        result =
            graph.promise(at, path.endsWith("all") ? graph.collection(at, each).alone : each).alone;
      }
      case "Promise" -> {
        Referent resolve = graph.made(at, Sort.FUNCTION, "resolve");
        resolve.code = use -> graph.promise(at, use.argument(0));
        List<PointsTo> settlers = List.of(resolve.alone, graph.outside.alone);
        graph.invoke(first, call.onward(graph.none, settlers, graph.none, new PointsTo()));
        result = graph.promise(at, graph.none).alone;
      }
      default -> {
        return false;
      }
    }
    graph.flow(result, call.result());
    return true;
  }
}
