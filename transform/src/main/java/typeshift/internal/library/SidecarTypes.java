package typeshift.internal.library;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** What hand-written declarations say about the code that {@link Sidecars} pairs them with. */
final class SidecarTypes {
  private final Sidecars sidecars;
  private final TypeReader types;

  SidecarTypes(Sidecars sidecars, TypeReader types) {
    this.sidecars = sidecars;
    this.types = types;
  }

  /** The type parameters that the declaration of a class gives it. */
  List<Type.Variable> variables(Node owner) {
    Node declared = sidecars.isClass(owner) ? firstList(owner) : null;
    return declared == null ? List.of() : types.typeParameters.of(declared.parent());
  }

  private @Nullable Node firstList(Node owner) {
    List<Node> lists = sidecars.memberLists(owner);
    return lists.isEmpty() ? null : lists.get(0);
  }

  /** The declared type of a function, a member of a class, or an assignment to one. */
  @Nullable Type typeOf(Node node) {
    if (sidecars.isEmpty()) {
      return null;
    }
    Node owner = node.is(Kind.CONSTRUCTOR) ? node.parent().parent() : node;
    Entity declared = sidecars.declarationOf(owner);
    if (declared == null) {
      return memberType(node);
    }
    if (!node.kind().isFunction()) {
      return null;
    }
    List<Node> constructors =
        sidecars.memberLists(owner).stream()
            .flatMap(it -> it.children().stream())
            .filter(it -> it.is(Kind.CONSTRUCTOR))
            .toList();
    if (sidecars.isClass(owner)) {
      List<Signature> all =
          types.members.signatures(
              constructors.isEmpty() ? declared.all(Kind.FUNCTION_DECLARATION) : constructors);
      return all.isEmpty() ? null : MemberReader.overloaded(all);
    }
    return types.values.structureOf(declared);
  }

  private @Nullable Type memberType(Node node) {
    if (node.parent().is(Kind.CLASS_BODY) && node.find(Role.KEY) != null) {
      return member(node.parent().parent(), MemberReader.nameOf(node), node.has(Flag.STATIC));
    }
    Node assignment = node.kind().isFunction() ? node.parent() : node;
    Node target = assignment.is(Kind.ASSIGNMENT) ? assignment.child(Role.TARGET) : null;
    if (target == null || !target.is(Kind.MEMBER)) {
      return null;
    }
    Node object = target.child(Role.OBJECT);
    if (object.is(Kind.THIS)) {
      Node function = object.enclosingFunction();
      return member(
          function.is(Kind.CONSTRUCTOR) ? function.parent().parent() : function,
          target.text(),
          false);
    }
    boolean onPrototype = object.is(Kind.MEMBER) && object.text().equals("prototype");
    return member(
        sidecars.definitionOf(onPrototype ? object.child(Role.OBJECT) : object),
        target.text(),
        !onPrototype);
  }

  private @Nullable Type member(Node owner, String name, boolean isStatic) {
    List<Node> lists = sidecars.isClass(owner) ? sidecars.memberLists(owner) : List.of();
    for (Property it : types.members.merged(lists, isStatic).properties()) {
      if (it.name().equals(name)) {
        return it.optional() ? Types.union(it.type(), Type.Primitive.UNDEFINED) : it.type();
      }
    }
    return null;
  }

  /** Whether they count for more than JSDoc, as a contract does. */
  boolean comeFirst() {
    return sidecars.hasContract();
  }
}
