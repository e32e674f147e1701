package typeshift.internal.types;

import java.util.List;

/** What a substitution could change in a type, as bits. Most types have none, and are skipped. */
final class Openings {
  static final int UNKNOWN = -1;
  static final int VARIABLE = 1;
  static final int THIS = 2;

  private Openings() {}

  static int of(Type type) {
    if (type instanceof Type.Primitive || type instanceof Type.Literal) {
      return 0;
    } else if (type instanceof Type.Variable) {
      return VARIABLE;
    } else if (type instanceof Type.This) {
      return THIS;
    } else if (type instanceof Type.Structure structure) {
      return structure.members().openings();
    }
    return type instanceof Type.Union union ? union.openings() : of(Parts.of(type));
  }

  static int of(List<Type> types) {
    int found = 0;
    for (int i = 0; i < types.size(); i++) {
      found |= of(types.get(i));
    }
    return found;
  }

  static int within(Members members) {
    int found = of(Parts.of(members));
    for (Members.Index index : members.indexes()) {
      found |= of(index.key());
    }
    return isGeneric(members.calls()) || isGeneric(members.constructs()) ? VARIABLE | THIS : found;
  }

  /** The bounds of a signature's own variables may mention anything. */
  private static boolean isGeneric(List<Signature> signatures) {
    for (Signature signature : signatures) {
      if (!signature.typeParameters().isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
