package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Keeps the data of a tree of maps apart from its branches, where a fixed key is reserved for it.
 *
 * <pre>node = node.get(letter);  node.set(END, value);</pre>
 *
 * <p>What goes under a fixed key gets a cell of its own at first. That cell is joined with the
 * map's other values unless the map turns out to contain itself.
 */
public final class MapTrees {

  /**
   * Maps that hold each other.
   *
   * @param data what each reserved key holds
   */
  public record Tree(List<Known> nodes, Map<Type, Cell> data) {}

  private final Program program;
  private final Network net;
  private final LoweredProgram code;
  private final KnownAtoms knowns;
  private final Frames frames;
  private final Map<Known, Map<Type, Cell>> underFixedKeys = new HashMap<>();
  private final Map<Known, List<Consumer<Type>>> walks = new HashMap<>();
  private final Map<Atom, Tree> trees = new LinkedHashMap<>();

  MapTrees(Program program, Network net, LoweredProgram code, KnownAtoms knowns, Frames frames) {
    this.program = program;
    this.net = net;
    this.code = code;
    this.knowns = knowns;
    this.frames = frames;
  }

  /** For each map that is a node, its tree. */
  public Map<Atom, Tree> byNode() {
    return trees;
  }

  /** Has a member of a map read from the type that its key calls for; false if that is its own. */
  boolean read(Reads.Read read, Known receiver, Consumer<Type> reader) {
    if (valuesOf(receiver) == null) {
      return false;
    }
    if (!trees.isEmpty()) {
      Tree beside = treeAmong(read.receiver().atoms());
      if (beside != null) {
        enrol(receiver, beside);
      }
    }
    if (read.name().matches("values|entries|forEach")) {
      onData(receiver, reader);
    }
    Op key = read.name().matches("get|set") ? fixedKeyOf(read.op().node()) : null;
    if (key != null) {
      net.later(
          Stage.OVERLOAD,
          key.node(),
          () -> reader.accept(viewOf(receiver, frames.cell(key), read.receiver())));
    }
    return key != null;
  }

  /** Shows one who goes over all values a map of the data too, if the value is a tree's node. */
  void onData(Known value, Consumer<Type> walker) {
    Tree tree = trees.get(value);
    if (tree != null) {
      List.copyOf(tree.data.values()).forEach(data -> walker.accept(holding(value, data)));
    } else if (valuesOf(value) != null) {
      walks.computeIfAbsent(value, unused -> new ArrayList<>()).add(walker);
    }
  }

  /** The cell of a map's values; null for anything else, and where they have a written type. */
  public @Nullable Cell valuesOf(Atom atom) {
    return atom instanceof Known known && KnownAtoms.isGlobal(known.type(), "Map")
        ? knowns.cellOf(((Type.Named) known.type()).arguments().get(1))
        : null;
  }

  private Type holding(Known map, Cell values) {
    Type.Named type = (Type.Named) map.type();
    return new Type.Named(
        type.declaration(), List.of(type.arguments().get(0), knowns.variableFor(values)));
  }

  /** The constant that a call passes first, or that a test around it has found its key to be. */
  private @Nullable Op fixedKeyOf(Node callee) {
    Node key = callee.role() == Role.CALLEE ? callee.parent().find(Role.ARGUMENT) : null;
    if (key == null) {
      return null;
    }
    Node constant = isConstant(key) ? key : null;
    for (Node at = key; constant == null && !at.is(Kind.PROGRAM); at = at.parent()) {
      Node test = at.role() == Role.THEN ? at.parent().child(Role.TEST) : at;
      if (test != at
          && test.is(Kind.BINARY)
          && test.text().equals("===")
          && test.child(Role.LEFT).source().equals(key.source())
          && isConstant(test.child(Role.RIGHT))) {
        constant = test.child(Role.RIGHT);
      }
    }
    return constant == null ? null : code.of(constant).valueOf(constant);
  }

  private boolean isConstant(Node key) {
    Symbol symbol = key.is(Kind.IDENTIFIER) ? program.symbolOf(key) : null;
    return key.is(Kind.STRING)
        || (symbol != null && symbol.scope().is(Kind.PROGRAM) && !symbol.isReassigned());
  }

  private Type viewOf(Known map, Cell key, Cell receivers) {
    if (key.atoms().size() != 1
        || key.sorts() != Sort.STRING
        || !(((Known) key.atoms().get(0)).type() instanceof Type.Literal literal)) {
      return map.type();
    }
    Map<Type, Cell> cells = underFixedKeys.computeIfAbsent(map, unused -> new LinkedHashMap<>());
    if (!cells.containsKey(literal)) {
      Cell data = net.cell(key.at, Cell.Holder.ELEMENT, "");
      cells.put(literal, data);
      net.later(Stage.MISSING, key.at, () -> place(map, literal, data, receivers));
    }
    return holding(map, Objects.requireNonNull(cells.get(literal)));
  }

  private void place(Known map, Type key, Cell data, Cell receivers) {
    Tree tree = trees.containsKey(map) ? trees.get(map) : treeAt(receivers);
    if (tree == null) {
      join(data, Objects.requireNonNull(valuesOf(map)));
      return;
    }
    Cell shared = tree.data.putIfAbsent(key, data);
    if (shared != null) {
      join(data, shared);
    } else {
      List.copyOf(tree.nodes).forEach(node -> reserve(node, data));
    }
  }

  /** The tree of some maps, if one of them, or of the maps in them, holds itself. */
  private @Nullable Tree treeAt(Cell receivers) {
    Set<Known> below = new LinkedHashSet<>();
    collect(receivers, below);
    Tree tree = treeAmong(below);
    boolean holdsItself =
        below.stream().anyMatch(it -> Objects.requireNonNull(valuesOf(it)).holds(it));
    if (tree == null && holdsItself) {
      tree = new Tree(new ArrayList<>(), new LinkedHashMap<>());
    }
    if (tree != null) {
      for (Known node : below) {
        enrol(node, tree);
      }
    }
    return tree;
  }

  private @Nullable Tree treeAmong(Collection<? extends Atom> values) {
    return values.stream().map(trees::get).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private void collect(Cell maps, Set<Known> below) {
    for (Atom atom : maps.atoms()) {
      Cell values = valuesOf(atom);
      if (values != null && below.size() < Limits.VALUES_PER_CELL && below.add((Known) atom)) {
        collect(values, below);
      }
    }
  }

  private void enrol(Known map, Tree tree) {
    if (tree.data.values().stream().anyMatch(it -> it.holds(map))
        || trees.putIfAbsent(map, tree) != null) {
      return;
    }
    tree.nodes.add(map);
    List.copyOf(tree.data.values()).forEach(data -> reserve(map, data));
    net.watch(
        Objects.requireNonNull(valuesOf(map)),
        atom -> {
          if (valuesOf(atom) != null) {
            enrol((Known) atom, tree);
          }
        });
  }

  /** Code that moves all entries of a node cannot be seen to leave out the reserved one. */
  private void reserve(Known node, Cell data) {
    net.keepApart(Objects.requireNonNull(valuesOf(node)), data);
    walks.getOrDefault(node, List.of()).forEach(walker -> walker.accept(holding(node, data)));
  }

  private void join(Cell first, Cell second) {
    net.edge(first, second);
    net.edge(second, first);
  }
}
