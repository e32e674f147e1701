package typeshift.internal.library;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives a generic class of the project the members that are written down, so that {@code
 * Stack<string>} has a meaning before inference has defined the class.
 */
final class ClassSketches {
  private final Annotations annotations;
  private final Set<Declaration> done = new HashSet<>();

  ClassSketches(Annotations annotations) {
    this.annotations = annotations;
  }

  /** False, and nothing is done, for a class that is not written with {@code class}. */
  boolean sketch(Declaration declaration) {
    if (!(declaration instanceof InferredDeclaration own
        && own.home() instanceof Declaration.Home.Code code
        && code.node().kind().isClass())) {
      return false;
    }
    if (done.add(own) && own.body().equals(new Type.Structure(Members.NONE))) {
      Type base = annotations.base(code.node());
      Map<String, Property> members = new LinkedHashMap<>();
      code.node().child(Role.BODY).children().forEach(member -> add(member, members));
      own.define(
          base == null ? List.of() : List.of(base), Types.object(List.copyOf(members.values())));
      if (base instanceof Type.Named parent) {
        sketch(parent.declaration());
      }
    }
    return true;
  }

  private void add(Node member, Map<String, Property> members) {
    if (member.is(Kind.CONSTRUCTOR)) {
      member.forEach(it -> addAssigned(it, members));
    } else if (member.find(Role.KEY) != null
        && !member.has(Flag.STATIC)
        && !member.has(Flag.SETTER)
        && !member.is(Kind.INDEX_SIGNATURE)) {
      String name = MemberReader.nameOf(member);
      boolean isMethod = member.is(Kind.METHOD) && !member.has(Flag.GETTER);
      members.putIfAbsent(
          name,
          new Property(name, typeOf(member, isMethod), member.has(Flag.OPTIONAL), false, isMethod));
    }
  }

  private Type typeOf(Node member, boolean isMethod) {
    if (isMethod) {
      List<Signature> overloads = annotations.overloads(member);
      return MemberReader.overloaded(
          overloads.isEmpty() ? List.of(annotations.signature(member)) : overloads);
    }
    Type type = member.is(Kind.METHOD) ? annotations.result(member) : annotations.written(member);
    return type == null ? Type.Primitive.ANY : type;
  }

  private void addAssigned(Node node, Map<String, Property> members) {
    Node target =
        node.is(Kind.ASSIGNMENT) || node.is(Kind.PARAMETER) ? node.child(Role.TARGET) : node;
    boolean isField =
        node.is(Kind.PARAMETER)
            ? node.has(Flag.PUBLIC)
                || node.has(Flag.PRIVATE)
                || node.has(Flag.PROTECTED)
                || node.has(Flag.READONLY)
            : target != node && target.is(Kind.MEMBER) && target.child(Role.OBJECT).is(Kind.THIS);
    Type type = isField ? annotations.written(node) : null;
    if (type != null) {
      members.putIfAbsent(target.text(), Property.of(target.text(), type));
    }
  }
}
