package typeshift.internal.plan.naming;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The members that a declaration is written with: the inferred ones, as repaired. */
public final class Bodies {
  private Bodies() {}

  /** The members of a shape, or of the instances of a class. */
  public static Members instanceSide(Declaration declaration, Choices choices, Algebra algebra) {
    Members own = Kinds.membersOf(algebra.bodyOf(declaration));
    List<Property> properties =
        new ArrayList<>(choices.members(declaration, false, own.properties()));
    if (declaration.form() == Declaration.Form.CLASS) {
      properties.sort(Comparator.comparing(Property::method));
    }
    return new Members(properties, own.calls(), own.constructs(), own.indexes());
  }

  /** The statics of a class, without its prototype, and the ways to call it. */
  public static Members staticSide(Declaration declaration, Choices choices) {
    Members own = Kinds.membersOf(declaration.valueType());
    List<Property> statics =
        choices.members(declaration, true, own.properties()).stream()
            .filter(property -> !property.name().equals("prototype"))
            .toList();
    return new Members(statics, own.calls(), own.constructs(), own.indexes());
  }

  /** Whether a namespace can declare a variable of that name. */
  public static boolean isVariableName(String name) {
    return ParameterLists.isName(name);
  }

  /** What an index signature gives, which TypeScript wants to include the named properties. */
  static Type indexed(Members.Index index, Members members) {
    if (index.key() != Type.Primitive.STRING) {
      return index.value();
    }
    List<Type> all = new ArrayList<>(List.of(index.value()));
    for (Property property : members.properties()) {
      if (!property.name().startsWith("[")) {
        all.add(property.optional() ? Kinds.orUndefined(property.type()) : property.type());
      }
    }
    return Types.union(all);
  }

  static boolean canBeNamed(Type.Named type) {
    return !(type.declaration().home() instanceof Declaration.Home.Hidden);
  }

  /** The members in a form that the owner's bases allow. Where a library differs, it is right. */
  static Members fitting(Members members, Declaration owner, Algebra algebra) {
    if (owner.bases().isEmpty()) {
      return members;
    }
    List<Property> properties = new ArrayList<>();
    for (Property own : members.properties()) {
      List<Property> inherited = inherited(owner, own.name(), algebra, false);
      boolean clashes =
          inherited(owner, own.name(), algebra, true).stream()
              .anyMatch(it -> !overrides(own, it, algebra));
      // A method cannot override a property, though a property can override a method.
      boolean isMethod =
          own.method()
              && inherited.stream()
                  .allMatch(it -> it.method() && !Kinds.onlyCalls(it.type()).isEmpty());
      boolean isOptional = own.optional() && inherited.stream().allMatch(Property::optional);
      boolean isRepeated =
          owner.form() != Declaration.Form.CLASS
              && inherited(owner, own.name(), algebra, true).stream()
                  .anyMatch(it -> it.optional() == isOptional && it.type().equals(own.type()));
      if (!clashes && !isRepeated) {
        properties.add(new Property(own.name(), own.type(), isOptional, own.readonly(), isMethod));
      }
    }
    boolean inheritsIndex =
        owner.bases().stream().anyMatch(it -> algebra.indexed(it, Type.Primitive.STRING) != null);
    // An index by strings would have to take in all that is inherited.
    List<Members.Index> indexes =
        members.indexes().stream()
            .filter(it -> it.key() != Type.Primitive.STRING || !inheritsIndex)
            .map(
                it ->
                    it.key() == Type.Primitive.STRING
                        ? new Members.Index(it.key(), Type.Primitive.UNKNOWN)
                        : it)
            .toList();
    return new Members(properties, members.calls(), members.constructs(), indexes);
  }

  private static boolean overrides(Property own, Property inherited, Algebra algebra) {
    Type type =
        own.method() && inherited.method()
            ? asLenientAs(own.type(), inherited.type(), algebra)
            : own.type();
    return algebra.isAssignable(
        type, inherited.optional() ? Kinds.orUndefined(inherited.type()) : inherited.type());
  }

  /** tsc lets a method take less than the one that it overrides. */
  private static Type asLenientAs(Type method, Type inherited, Algebra algebra) {
    List<Signature> own = Kinds.onlyCalls(method);
    List<Signature> base = Kinds.onlyCalls(inherited);
    if (own.size() != 1 || base.size() != 1) {
      return method;
    }
    List<Parameter> parameters = new ArrayList<>(own.get(0).parameters());
    for (int i = 0; i < Math.min(parameters.size(), base.get(0).parameters().size()); i++) {
      Parameter wider = base.get(0).parameters().get(i);
      if (wider.rest() == parameters.get(i).rest()
          && algebra.isAssignable(parameters.get(i).type(), wider.type())) {
        parameters.set(i, wider);
      }
    }
    return Types.function(
        new Signature(own.get(0).typeParameters(), null, parameters, own.get(0).result()));
  }

  /** The member as each ancestor has it, or as each of those from libraries has. */
  private static List<Property> inherited(
      Declaration owner, String name, Algebra algebra, boolean ofLibraries) {
    List<Property> found = new ArrayList<>();
    Set<Type> seen = new HashSet<>();
    Deque<Type> pending = new ArrayDeque<>(owner.bases());
    for (Type base = pending.poll(); base != null; base = pending.poll()) {
      Declaration parent = base instanceof Type.Named named ? named.declaration() : null;
      boolean isOurs =
          parent != null
              && (parent.home() instanceof Declaration.Home.Code
                  || parent.home() instanceof Declaration.Home.Invented);
      Property member = isOurs && ofLibraries ? null : algebra.property(base, name);
      if (member != null) {
        found.add(member);
      }
      if (parent != null && isOurs && seen.add(base)) {
        pending.addAll(parent.bases());
      }
    }
    return found;
  }
}
