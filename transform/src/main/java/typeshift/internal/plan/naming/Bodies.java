package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The members that a declaration is written with: the inferred ones, as repaired. */
public final class Bodies {
  private Bodies() {}

  /** The members of a shape, or of the instances of a class. */
  public static Members instanceSide(Declaration declaration, Choices choices) {
    Members own = Kinds.membersOf(declaration.body());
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

  /** Beside a base, an index by strings must take in all that is inherited. */
  static Members openToAll(Members members) {
    List<Members.Index> indexes =
        members.indexes().stream()
            .map(
                it ->
                    it.key() == Type.Primitive.STRING
                        ? new Members.Index(it.key(), Type.Primitive.UNKNOWN)
                        : it)
            .toList();
    return new Members(members.properties(), members.calls(), members.constructs(), indexes);
  }
}
