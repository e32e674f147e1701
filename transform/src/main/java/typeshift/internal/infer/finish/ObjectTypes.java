package typeshift.internal.infer.finish;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The types of plain objects: an interface for each group, or a dictionary. */
final class ObjectTypes {

  private final Typer typer;
  private final Map<Obj, InferredDeclaration> declarations = new HashMap<>();
  private final Deque<Obj> undefined = new ArrayDeque<>();
  private final Map<Obj, List<Property>> ownProperties = new HashMap<>();

  ObjectTypes(Typer typer) {
    this.typer = typer;
  }

  /** The type of a group. An interface gets its members when {@link #complete} runs. */
  Type of(Obj obj) {
    if (obj.is(Obj.Form.NAMESPACE)) {
      return new Type.ValueOf(declarationOf(obj));
    }
    Type row = typer.generics.derivedFor(obj);
    Type written = row != null ? row : writtenTypeOf(obj);
    if (written != null) {
      return written;
    }
    Type base = obj.group.base();
    if (obj.group.names().isEmpty() && base != null) {
      return typer.resolved(base);
    }
    Type systemError =
        base != null && KnownAtoms.isGlobal(base, "Error") ? asSystemError(obj) : null;
    if (systemError != null) {
      return systemError;
    }
    if (isDictionary(obj)) {
      return typer.flow.knowns.global("Record", keyOf(obj), typer.ofContents(valuesOf(obj)));
    }
    if (obj.group.names().isEmpty() && obj.parents.isEmpty()) {
      return Type.Primitive.OBJECT;
    }
    InferredDeclaration declaration = declarationOf(obj);
    return new Type.Named(declaration, List.copyOf(declaration.typeParameters()));
  }

  /** Node's own type for an error whose code is only compared, as with {@code "ENOENT"}. */
  private @Nullable Type asSystemError(Obj error) {
    Declaration known = typer.flow.library.globalType("NodeJS.ErrnoException");
    List<Node> reads =
        error.group.names().contains("code")
            ? slotsOf(error, "code").stream()
                .flatMap(it -> it.reads.stream())
                .map(Op::node)
                .toList()
            : List.of();
    return known != null
            && error.group.isGuessed()
            && !reads.isEmpty()
            && error.group.names().stream().allMatch(it -> it.matches("code|message|stack|name"))
            && reads.stream()
                .allMatch(
                    it ->
                        it.parent().is(Kind.BINARY)
                            && it.parent().children().stream()
                                .anyMatch(
                                    side -> side.is(Kind.STRING) && side.text().matches("E[A-Z]+")))
        ? new Type.Named(known, List.of())
        : null;
  }

  private InferredDeclaration declarationOf(Obj obj) {
    InferredDeclaration declaration = declarations.get(obj);
    if (declaration == null) {
      declaration =
          obj.is(Obj.Form.NAMESPACE)
              ? new InferredDeclaration(
                  "", Declaration.Form.NAMESPACE, new Declaration.Home.Code(obj.at))
              : new InferredDeclaration(
                  typer.names.of(obj),
                  Declaration.Form.INTERFACE,
                  new Declaration.Home.Invented(firstUse(obj)));
      declaration.parameterize(typer.generics.parametersOf(obj));
      declarations.put(obj, declaration);
      undefined.add(obj);
    }
    return declaration;
  }

  /** Where its values are made, if they are; otherwise where they are first met. */
  private Node firstUse(Obj obj) {
    Node first = obj.at;
    for (Obj member : obj.group) {
      boolean isEarlier = member.at.file() == first.file() && member.at.start() < first.start();
      boolean isMaker =
          member.at.is(Kind.OBJECT)
              && !first.is(Kind.OBJECT)
              && typer.flow.program.unitOf(member.at).isMigrated();
      if (isEarlier
          || (isMaker && member.at.file() != first.file())
          || !typer.flow.program.unitOf(first).isMigrated()) {
        first = member.at;
      }
    }
    return first;
  }

  /** Gives the interfaces that have been named so far their members. */
  void complete() {
    do {
      completeShapes();
    } while (typer.trees.complete());
  }

  private void completeShapes() {
    for (Obj obj = undefined.poll(); obj != null; obj = undefined.poll()) {
      InferredDeclaration declaration = Objects.requireNonNull(declarations.get(obj));
      Members members = new Members(propertiesOf(obj), List.of(), List.of(), indexesOf(obj));
      Type body = typer.generics.closed(new Type.Structure(members), declaration.typeParameters());
      if (obj.is(Obj.Form.NAMESPACE)) {
        declaration.defineValue(body);
      } else {
        declaration.define(basesOf(obj, declaration), body);
      }
    }
  }

  private List<Type> basesOf(Obj obj, Declaration declaration) {
    Type base = obj.group.base();
    if (base != null) {
      return List.of(typer.generics.closed(typer.resolved(base), declaration.typeParameters()));
    }
    return obj.parents.stream()
        .map(parent -> typer.of(List.of(parent), typer.flow.net.cell(obj.at), false))
        .filter(
            it ->
                it instanceof Type.Named named
                    && named.declaration() != declaration
                    && named.declaration().form() != Declaration.Form.ALIAS)
        .map(it -> typer.generics.closed(it, declaration.typeParameters()))
        .toList();
  }

  /** The written type that the group is used as, if that says all that there is to say. */
  private @Nullable Type writtenTypeOf(Obj obj) {
    for (Obj member : obj.group) {
      if (member.usedAs instanceof Type.Named named && fits(obj, named)) {
        Declaration.Home home = named.declaration().home();
        boolean isAuthors =
            home instanceof Declaration.Home.Doc || home instanceof Declaration.Home.Code;
        boolean isRead =
            obj.group.stream()
                .flatMap(it -> it.slots.values().stream())
                .anyMatch(it -> !it.reads.isEmpty());
        if (isAuthors || !isRead) {
          return named;
        }
      }
    }
    return null;
  }

  /** Whether the written type has all the group's properties, and needs no others. */
  boolean fits(Obj obj, Type type) {
    Flow flow = typer.flow;
    Set<String> names = obj.group.names();
    if (type == Type.Primitive.OBJECT
        || flow.algebra.indexed(type, Type.Primitive.STRING) != null) {
      return true;
    }
    Type base = obj.group.base();
    if (base != null) {
      return names.isEmpty() && flow.algebra.isAssignable(base, type);
    }
    return names.stream().allMatch(name -> flow.knowns.member(type, name) != null)
        && (names.isEmpty()
            ? !isDictionary(obj)
            : obj.isGuessed()
                || flow.algebra.members(type).properties().stream()
                    .allMatch(it -> it.optional() || names.contains(it.name())));
  }

  private static Stream<PropertySlot> entriesOf(Obj obj) {
    return obj.group.stream().map(it -> it.entries).filter(Objects::nonNull);
  }

  private static List<PropertySlot> slotsOf(Obj obj, String name) {
    return obj.group.slotsNamed(name);
  }

  /** Whether it is only ever used through computed keys. */
  private boolean isDictionary(Obj obj) {
    Set<String> names = obj.group.names();
    return entriesOf(obj).findAny().isPresent()
        && !hasHandlersOfVariants(obj)
        && obj.group.base() == null
        && names.stream()
            .allMatch(name -> slotsOf(obj, name).stream().allMatch(it -> it.reads.isEmpty()))
        && (names.isEmpty() || (isUniform(obj) && !typer.isForCallers()));
  }

  /** One type for all the handlers would make each take every variant. */
  private static boolean hasHandlersOfVariants(Obj obj) {
    return obj.isDispatchTable
        && entriesOf(obj).allMatch(it -> it.writes.isEmpty())
        && obj.slots.values().stream()
                .flatMap(slot -> slot.stored.objects(Obj.Form.FUNCTION).stream())
                .flatMap(it -> it.callable == null ? Stream.empty() : it.callable.passed.stream())
                .flatMap(it -> it.objects(Obj.Form.PLAIN).stream())
                .filter(it -> it.slots.values().stream().anyMatch(slot -> slot.picksHandler))
                .map(Obj::leader)
                .distinct()
                .count()
            > 1;
  }

  private boolean isUniform(Obj obj) {
    return entriesOf(obj).anyMatch(it -> !it.writes.isEmpty())
        || valuesOf(obj).stream()
                .filter(it -> !it.isVacant())
                .map(it -> it.sorts() & Sort.PRESENT)
                .distinct()
                .count()
            <= 1;
  }

  private static List<Cell> valuesOf(Obj obj) {
    List<Cell> cells = new ArrayList<>(entriesOf(obj).map(it -> it.seen).toList());
    for (Obj member : obj.group) {
      member.slots.values().stream()
          .filter(PropertySlot::isDefined)
          .forEach(it -> cells.add(it.stored));
    }
    return cells;
  }

  private Type keyOf(Obj obj) {
    if (typer.generics.isIndexOfRows(obj)) {
      return KeyedRows.INDEX_KEY;
    }
    int sorts =
        obj.group.stream().mapToInt(it -> it.keySorts).reduce(0, (a, b) -> a | b) & Sort.PRESENT;
    if (sorts == Sort.NUMBER && obj.group.names().stream().allMatch(it -> it.matches("[0-9]+"))) {
      return Type.Primitive.NUMBER;
    }
    return Sort.meet(sorts, Sort.SYMBOL) && sorts != Sort.PRESENT
        ? Types.union(Type.Primitive.STRING, Type.Primitive.SYMBOL)
        : Type.Primitive.STRING;
  }

  private List<Members.Index> indexesOf(Obj obj) {
    boolean isFilled = entriesOf(obj).anyMatch(PropertySlot::isDefined);
    if (entriesOf(obj).findAny().isEmpty()
        || hasHandlersOfVariants(obj)
        || (typer.isForCallers() && hasFixedMethods(obj, isFilled))
        || !isUniform(obj) && !isFilled
        || isWalked(obj)
        || obj.is(Obj.Form.NAMESPACE)) {
      return List.of();
    }
    Type key = keyOf(obj) == Type.Primitive.NUMBER ? Type.Primitive.NUMBER : Type.Primitive.STRING;
    List<Cell> cells = isFilled ? entriesOf(obj).map(it -> it.seen).toList() : valuesOf(obj);
    boolean isOpen =
        key == Type.Primitive.STRING && !typer.isForCallers() && isMotley(valuesOf(obj));
    return List.of(
        new Members.Index(key, isOpen ? Type.Primitive.UNKNOWN : typer.ofContents(cells)));
  }

  /** An index by strings covers the named members too, and a union of them all tells nothing. */
  private boolean isMotley(List<Cell> values) {
    return values.stream()
            .filter(it -> !it.isVacant())
            .flatMap(it -> Types.alternatives(typer.ofContents(List.of(it))).stream())
            .filter(it -> it != Type.Primitive.NULL && it != Type.Primitive.UNDEFINED)
            .distinct()
            .count()
        > Limits.TYPES_IN_INDEX;
  }

  /** A large record that some code goes over by key is no dictionary: that code gets a cast. */
  private static boolean isWalked(Obj obj) {
    return obj.group.names().stream()
            .filter(name -> slotsOf(obj, name).stream().anyMatch(it -> !it.reads.isEmpty()))
            .count()
        > Limits.NAMES_BESIDE_INDEX;
  }

  /** Whether its computed keys only go over its own methods, or over those that they stand for. */
  private static boolean hasFixedMethods(Obj obj, boolean isFilled) {
    return obj.slots.values().stream()
        .anyMatch(it -> it.model != null || (!isFilled && it.stored.sorts() == Sort.FUNCTION));
  }

  /** The named properties of a group, in the order in which the code has them. */
  List<Property> propertiesOf(Obj obj) {
    List<Property> known = ownProperties.get(obj);
    if (known == null) {
      known = readProperties(obj);
      ownProperties.put(obj, known);
    }
    return known;
  }

  private List<Property> readProperties(Obj obj) {
    List<Property> properties = new ArrayList<>();
    for (String name : List.copyOf(obj.group.names())) {
      boolean isBuiltIn =
          obj.is(Obj.Form.ARRAY)
              ? Character.isDigit(name.charAt(0))
              : obj.is(Obj.Form.FUNCTION) && name.equals("prototype");
      if (!isBuiltIn) {
        properties.add(propertyOf(slotsOf(obj, name)));
      }
    }
    return properties;
  }

  /** One property from the slots of that name. */
  Property propertyOf(List<PropertySlot> slots) {
    PropertySlot first = slots.get(0);
    Type generated = typer.isForCallers() ? new RelayTypes(typer).ofGenerated(first) : null;
    if (generated != null) {
      return new Property(first.name, generated, false, false, true);
    }
    boolean isLabel = isSureLabel(slots);
    boolean optional = Boolean.TRUE.equals(first.optional) && !isLabel;
    Set<Atom> atoms = new LinkedHashSet<>();
    slots.forEach(slot -> atoms.addAll(typer.places.atomsOf(slot.seen)));
    if ((optional || isLabel) && atoms.stream().anyMatch(atom -> !atom.is(Sort.UNDEFINED))) {
      atoms.removeIf(atom -> atom.is(Sort.UNDEFINED));
    }
    List<Op> writes = slots.stream().flatMap(slot -> slot.writes.stream()).toList();
    if (typer.isForCallers() && new CallerTypes(typer).onlyStartsEmpty(writes)) {
      atoms.removeIf(atom -> atom.is(Sort.NULLISH));
    }
    boolean isTag =
        first.owner.is(Obj.Form.PLAIN)
            && slots.stream().anyMatch(ShapeMerger::isTag)
            && writes.stream().noneMatch(ObjectTypes::writesProperty)
            && atoms.stream()
                .allMatch(
                    it ->
                        it.is(Sort.STRING | Sort.NULLISH)
                            || slots.stream().anyMatch(slot -> slot.isDiscriminant)
                                && isFixedFlag(atoms, writes));
    if (isTag && atoms.stream().filter(it -> it.is(Sort.STRING)).count() > 1) {
      boolean hasSiblings = slots.stream().anyMatch(slot -> slot.isDiscriminant || slot.isLabel);
      slots.forEach(slot -> atoms.addAll(comparedWith(slot, hasSiblings)));
    }
    Cell cell = slots.stream().filter(it -> !it.reads.isEmpty()).findFirst().orElse(first).seen;
    // A field that is only ever null is waiting for other code to fill it.
    boolean isUnknown =
        atoms.stream()
            .allMatch(
                it ->
                    DeclaredValues.isSoftAbsence(it)
                        || (first.owner.is(Obj.Form.INSTANCE) && it.is(Sort.NULLISH)));
    Type type = isUnknown ? Type.Primitive.UNKNOWN : typer.of(atoms, cell, isTag);
    boolean readonly = !writes.isEmpty() && writes.stream().noneMatch(Op::isWritable);
    boolean method =
        writes.size() == 1
            && writes.get(0).node().is(Kind.METHOD)
            && writes.get(0).mark() == Op.Mark.INITIAL
            && atoms.size() == 1;
    return new Property(first.name, type, optional, readonly, method);
  }

  /** A test for the label is there for other objects, if each of these starts with one. */
  private static boolean isSureLabel(List<PropertySlot> slots) {
    return slots.stream().anyMatch(slot -> slot.isLabel)
        && slots.size() == slots.get(0).owner.group.size()
        && slots.stream()
            .allMatch(
                slot -> slot.writes.size() == 1 && slot.writes.get(0).mark() == Op.Mark.INITIAL);
  }

  /** A literal that comes out of another object's property is just a string to tsc. */
  private static boolean writesProperty(Op write) {
    return write.is(Code.WRITE)
        && write.operand(1).origin().is(Code.READ)
        && !Objects.equals(write.name(), write.operand(1).origin().name());
  }

  /** The literals that tsc would not let it be compared with. Another variant's are not its own. */
  private static List<Atom> comparedWith(PropertySlot tag, boolean hasSiblings) {
    return ForwardSlice.of(tag.seen, 0).clues().stream()
        .map(
            it ->
                it.use() instanceof Use.Tested test
                        && test.kind() != null
                        && !(hasSiblings && it.cell().holds(test.kind()))
                    ? test.kind()
                    : null)
        .filter(kind -> kind != null && kind.is(Sort.STRING))
        .toList();
  }

  private static boolean isFixedFlag(Set<Atom> atoms, List<Op> writes) {
    return atoms.size() == 1 && writes.stream().allMatch(it -> it.mark() == Op.Mark.INITIAL);
  }
}
