package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The one array or tuple type for some arrays. */
record Sequences(Typer typer) {
  Type of(List<Atom> arrays) {
    Type tuple = asTuple(arrays);
    if (tuple != null) {
      return tuple;
    }
    List<Cell> cells = new ArrayList<>();
    List<Type> written = new ArrayList<>();
    boolean readonly = false;
    for (Atom atom : arrays) {
      if (atom instanceof Known known) {
        Type.ArrayOf array = (Type.ArrayOf) known.type();
        Cell cell = typer.flow.knowns.cellOf(array.element());
        readonly |= array.readonly();
        if (cell == null) {
          written.add(array.element());
        } else {
          cells.add(cell);
        }
      } else {
        cells.addAll(elementsOf((Obj) atom));
      }
    }
    if (arrays.size() == 1
        && arrays.get(0) instanceof Obj only
        && only.isGuessed()
        && isOnlyIterated(only)) {
      return typer.flow.knowns.global(
          only.isAwaitedOver ? "AsyncIterable" : "Iterable", elementType(cells, written));
    }
    Type element = elementType(cells, written);
    Type array = readonly ? new Type.ArrayOf(element, true) : typer.generics.listOf(element);
    List<Property> extras =
        arrays.size() == 1 && arrays.get(0) instanceof Obj obj
            ? typer.shapes.propertiesOf(obj)
            : List.of();
    return extras.isEmpty() ? array : new Type.Intersection(List.of(array, Types.object(extras)));
  }

  private static boolean isOnlyIterated(Obj array) {
    return array.isLoopedOver
        && !array.needsArray
        && array.slots.isEmpty()
        && array.at.is(Kind.PARAMETER)
        && array.entries != null
        && array.entries.reads.isEmpty()
        && array.entries.writes.isEmpty();
  }

  private static List<Cell> elementsOf(Obj array) {
    return array.entries == null ? List.of() : List.of(array.entries.seen);
  }

  private Type elementType(List<Cell> cells, List<Type> written) {
    if (written.isEmpty()) {
      return typer.ofContents(cells);
    }
    if (cells.stream().allMatch(cell -> cell.isEmpty())) {
      return Types.union(written.stream().map(typer::resolved).toList());
    }
    Set<Atom> atoms = new LinkedHashSet<>();
    for (Type type : written) {
      Types.alternatives(type).forEach(option -> atoms.add(atomOf(option)));
    }
    cells.forEach(cell -> atoms.addAll(typer.places.atomsOf(cell)));
    return typer.of(atoms, cells.get(0), false);
  }

  private Atom atomOf(Type type) {
    Obj instance =
        type instanceof Type.Named named ? typer.flow.instances.of(named.declaration()) : null;
    return instance != null ? instance : typer.flow.knowns.of(type);
  }

  /** Arrays of one length, whose places are used and hold different things. */
  private @Nullable Type asTuple(List<Atom> arrays) {
    List<List<PropertySlot>> places = new ArrayList<>();
    boolean isTakenApart = false;
    boolean isGuessed = false;
    for (Atom atom : arrays) {
      if (!(atom instanceof Obj obj) || obj.isList) {
        return null;
      }
      if (obj.usedAs != null) {
        return obj.usedAs;
      }
      isTakenApart |=
          obj.isTakenApart
              || (!obj.needsArray && !obj.isLoopedOver && ForwardSlice.isReturnedList(obj.at));
      isGuessed |=
          obj.isGuessed()
              || (obj.entries != null && obj.entries.reads.isEmpty() && isDestructured(obj));
      for (PropertySlot slot : obj.slots.values()) {
        if (Character.isDigit(slot.name.charAt(0))) {
          int index = Integer.parseInt(slot.name);
          while (places.size() <= index) {
            places.add(new ArrayList<>());
          }
          places.get(index).add(slot);
        }
      }
    }
    if (!isTakenApart || places.size() < 2) {
      return null;
    }
    List<Parameter> elements = new ArrayList<>();
    long made = arrays.stream().filter(it -> !((Obj) it).isGuessed()).count();
    boolean optional = false;
    for (List<PropertySlot> place : places) {
      List<Cell> cells = place.stream().map(slot -> slot.seen).toList();
      optional |=
          !place.isEmpty()
              && (place.stream().filter(it -> made == 0 || !it.owner.isGuessed()).count()
                      < (made == 0 ? arrays.size() : made)
                  || (made == 0
                      && place.stream().anyMatch(it -> it.isDemanded && isDefaulted(it))));
      elements.add(new Parameter("", typer.ofContents(cells), optional, false));
    }
    boolean differ = elements.stream().map(Parameter::type).distinct().count() > 1;
    return differ || isGuessed ? new Type.Tuple(elements, false) : null;
  }

  /** Whether the array is written as an argument, for a pattern that takes it apart. */
  private boolean isDestructured(Obj array) {
    return array.at.role() == Role.ARGUMENT
        && array.maker != null
        && ForwardSlice.of(typer.flow.frames.cell(array.maker), 1).clues().stream()
            .anyMatch(
                it ->
                    it.use() instanceof Use.Iterated
                        && it.use().op().index() >= 0
                        && !hasRest(it.use().op().node().parent()));
  }

  private static boolean hasRest(Node pattern) {
    return pattern.children().stream().anyMatch(it -> it.is(Kind.SPREAD));
  }

  private boolean isDefaulted(PropertySlot slot) {
    return !ForwardSlice.of(slot.seen, 0).probes(typer.flow).isEmpty();
  }
}
