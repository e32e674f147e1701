package typeshift.internal.models.vue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.embedded.VueComponent;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A component's props: of the kinds that it declares, and in the shapes that its parents pass. */
record VueProps(
    Flow flow,
    VueValues values,
    VueRequirements requirements,
    VueInstances.Instance own,
    InstanceUses uses,
    Op op) {
  private static final Map<String, Type.Primitive> PRIMITIVES =
      Map.of(
          "String", Type.Primitive.STRING,
          "Number", Type.Primitive.NUMBER,
          "Boolean", Type.Primitive.BOOLEAN,
          "Symbol", Type.Primitive.SYMBOL);

  /** The constructors that say too little, and the values that they let in. */
  private static final Map<String, Integer> VAGUE =
      Map.of("Object", Sort.OBJECT, "Array", Sort.ARRAY, "Function", Sort.FUNCTION);

  static boolean isListOfNames(Node list) {
    return list.is(Kind.ARRAY)
        && !list.children().isEmpty()
        && list.children().stream().allMatch(it -> it.is(Kind.STRING));
  }

  void declare(Node declared, Cell cell) {
    if (isListOfNames(declared)) {
      declared.children().forEach(this::listed);
      requireObject(declared);
    } else if (declared.is(Kind.OBJECT)) {
      declared.children().stream()
          .filter(it -> it.is(Kind.PROPERTY))
          .forEach(it -> described(it, values.member(cell, it.child(Role.KEY).text())));
    }
  }

  private Cell slotFor(Node key) {
    String name = VueComponent.camelized(key.text());
    Cell cell = flow.net.cell(key, Cell.Holder.PROPERTY, name);
    values.put(own.props, name, cell, op);
    values.put(own.self, name, cell, op);
    return cell;
  }

  private Cell passedFor(String name) {
    return values.member(own.passed, VueComponent.camelized(name));
  }

  private void listed(Node name) {
    Cell cell = slotFor(name);
    flow.net.edge(passedFor(name.text()), cell);
    flow.gap(Gap.of(cell, Gap.Kind.PART));
    flow.hooks.probes.put(name, cell);
  }

  private void described(Node property, Cell description) {
    Node key = property.child(Role.KEY);
    Node value = property.child(Role.VALUE);
    describe(key.text(), value, description, slotFor(key));
    requirements.later(key, solution -> asRequired(VueComponent.camelized(key.text()), value));
  }

  /** Null if its author says whether it may be missing, or a parent leaves it out. */
  private @Nullable Requirement asRequired(String name, Node description) {
    Node kinds = kindsIn(description);
    boolean isOpen =
        kinds != null
            && !kinds.source().contains("Boolean")
            && VueCall.option(description, "default") == null
            && VueCall.option(description, "required") == null;
    return kinds != null && isOpen && isAlwaysPassed(name)
        ? new Requirement.RequiredProp(kinds, kinds != description, uses.of(name))
        : null;
  }

  private boolean isAlwaysPassed(String name) {
    return own.uses.stream().allMatch(use -> VueCall.option(use, name) != null);
  }

  private static @Nullable Node kindsIn(Node description) {
    return description.is(Kind.OBJECT) ? VueCall.option(description, "type") : description;
  }

  /** Fills the cell of a prop that is described by constructors, or by an object with them. */
  void describe(String name, Node value, Cell description, Cell cell) {
    Node kinds = kindsIn(value);
    Cell passed = passedFor(name);
    Cell fallback = values.member(description, "default");
    int sorts = kinds == null || kinds.is(Kind.NULL) ? Sort.PRESENT : 0;
    for (Node kind :
        kinds == null
            ? List.<Node>of()
            : kinds.is(Kind.ARRAY) ? kinds.children() : List.of(kinds)) {
      sorts |= admit(kind, cell);
    }
    flow.net.edge(passed, cell, sorts);
    flow.net.edge(sorts == Sort.FUNCTION ? fallback : values.results(fallback, op), cell, sorts);
    values.results(values.member(description, "validator"), op, values.only(cell, Sort.PRESENT));
    if (sorts != 0) {
      flow.gap(Gap.of(cell, Gap.Kind.PART));
    }
    if (kinds != null && sorts != 0 && sorts != Sort.PRESENT) {
      Node key = kinds.parent().child(Role.KEY);
      flow.hooks.probes.put(key, cell);
      requirements.later(key, solution -> castOf(kinds, solution.typeAt(key), value));
    }
  }

  /** Adds the values that a constructor stands for. Returns the sorts that it leaves open. */
  private int admit(Node kind, Cell cell) {
    Node written = kind.is(Kind.AS) ? kind : null;
    if (written != null
        && flow.library.written(written) instanceof Type.Named it
        && it.arguments().size() == 1) {
      flow.emitter.emitWritten(it.arguments().get(0), cell);
    } else if (PRIMITIVES.containsKey(kind.text())) {
      flow.emitter.emit(Objects.requireNonNull(PRIMITIVES.get(kind.text())), cell);
    } else if (kind.is(Kind.IDENTIFIER) && !VAGUE.containsKey(kind.text())) {
      flow.emitter.emit(flow.library.names().instancesOf(kind), cell);
    }
    return VAGUE.getOrDefault(kind.text(), 0);
  }

  private @Nullable Requirement castOf(Node kinds, Type solved, Node description) {
    Type type = VueRequirements.present(solved);
    if (kinds.text().equals("Array")
        && !(type instanceof Type.ArrayOf || type instanceof Type.Tuple)) {
      type = Types.array(Type.Primitive.ANY);
    }
    Node fallback = VueCall.option(description, "default");
    boolean mayBeNull = fallback != null && fallback.is(Kind.NULL);
    Type cast = values.type("PropType", mayBeNull ? Types.union(type, Type.Primitive.NULL) : type);
    return cast == null || type instanceof Type.Primitive
        ? null
        : new Requirement.Cast(kinds, cast);
  }

  /** A list of names makes every prop {@code any}. */
  private void requireObject(Node list) {
    requirements.later(
        list,
        solution -> {
          List<Requirement.PropsObject.Prop> props =
              list.children().stream()
                  .map(name -> propOf(name.text(), solution.typeAt(name)))
                  .toList();
          return props.stream().allMatch(it -> it.constructor().equals("null"))
              ? null
              : new Requirement.PropsObject(list, props);
        });
  }

  /** A missing Boolean would become false, so one that some parent leaves out gets no type. */
  private Requirement.PropsObject.Prop propOf(String name, Type solved) {
    Type type = VueRequirements.present(solved);
    boolean isRequired =
        !own.uses.isEmpty() && type.equals(solved) && isAlwaysPassed(VueComponent.camelized(name));
    int sorts = flow.knowns.sortOf(type);
    String constructor =
        switch (sorts) {
          case Sort.STRING -> "String";
          case Sort.NUMBER -> "Number";
          case Sort.BOOLEAN -> isRequired ? "Boolean" : "null";
          case Sort.ARRAY -> "Array";
          case Sort.FUNCTION -> "Function";
          case Sort.RECORD -> "Object";
          default -> "null";
        };
    boolean isNullable = Types.alternatives(solved).contains(Type.Primitive.NULL);
    Type cast =
        VAGUE.containsKey(constructor) || (isNullable && !constructor.equals("null"))
            ? values.type("PropType", isNullable ? Types.union(type, Type.Primitive.NULL) : type)
            : null;
    return new Requirement.PropsObject.Prop(
        name, constructor, cast, isRequired && !constructor.equals("null"));
  }
}
