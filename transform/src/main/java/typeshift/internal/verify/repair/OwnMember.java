package typeshift.internal.verify.repair;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** A member of a shape, a class or a comment's type, whose declaration typeshift writes. */
record OwnMember(Declaration owner, Property property, boolean isStatic) {
  Choice as(Property other) {
    return new Choice.Member(owner, other, isStatic);
  }

  /** The field without a type that declares it in the body of its class, if there is one. */
  @Nullable Node field() {
    if (!(owner.home() instanceof Declaration.Home.Code code) || !code.node().kind().isClass()) {
      return null;
    }
    return code.node().child(Role.BODY).children().stream()
        .filter(it -> it.is(Kind.FIELD) && it.has(Flag.STATIC) == isStatic)
        .filter(it -> it.find(Role.TYPE) == null)
        .filter(it -> property.name().equals(SyntaxQuestions.keyOf(it)))
        .findFirst()
        .orElse(null);
  }

  Choice optional() {
    return as(new Property(property.name(), property.type(), true, false, property.method()));
  }

  /** The declaration of the type, if typeshift writes it. */
  static @Nullable Declaration ownerOf(Type type, Scene scene) {
    Type present = scene.present(type);
    Declaration declaration =
        present instanceof Type.Named named
            ? named.declaration()
            : present instanceof Type.ValueOf value ? value.declaration() : null;
    if (declaration != null && declaration.home() instanceof Declaration.Home.Doc doc) {
      return scene.isEditable(doc.file().root()) && declaration.typeParameters().isEmpty()
          ? declaration
          : null;
    } else if (!(declaration instanceof InferredDeclaration)
        || !(declaration.body() instanceof Type.Structure)) {
      return null;
    }
    return declaration.home() instanceof Declaration.Home.Invented
            || (declaration.home() instanceof Declaration.Home.Code code
                && declaration.form() == Declaration.Form.CLASS
                && scene.isEditable(code.node()))
        ? declaration
        : null;
  }

  /** The member that a method, or a function that is assigned to a member, is the value of. */
  static @Nullable OwnMember holding(Node function, Scene scene) {
    Node item = function.is(Kind.METHOD) ? function : function.parent();
    Node target = item.is(Kind.ASSIGNMENT) ? item.child(Role.TARGET) : item;
    Node object = target.is(Kind.MEMBER) ? target.child(Role.OBJECT) : item.parent();
    String key = SyntaxQuestions.keyOf(target);
    return key != null && (target.is(Kind.MEMBER) || object.is(Kind.OBJECT))
        ? find(scene.solved(object), key, scene)
        : null;
  }

  /** The member, where the type or one of its bases declares it, with its repairs so far. */
  static @Nullable OwnMember find(Type type, String name, Scene scene) {
    return find(type, name, scene, new HashSet<>());
  }

  private static @Nullable OwnMember find(
      Type type, String name, Scene scene, Set<Declaration> visited) {
    Declaration owner = ownerOf(type, scene);
    if (owner == null || !visited.add(owner)) {
      return null;
    }
    boolean isStatic = scene.present(type) instanceof Type.ValueOf;
    Choice probe = new Choice.Member(owner, Property.of(name, Type.Primitive.ANY), isStatic);
    if (scene.choices().find(probe.key()) instanceof Choice.Member repaired) {
      return new OwnMember(owner, repaired.property(), isStatic);
    }
    if ((isStatic ? owner.valueType() : scene.algebra().bodyOf(owner))
        instanceof Type.Structure body) {
      for (Property property : body.members().properties()) {
        if (property.name().equals(name)) {
          return new OwnMember(owner, property, isStatic);
        }
      }
    }
    for (Type base : isStatic ? List.<Type>of() : owner.bases()) {
      OwnMember inherited = find(base, name, scene, visited);
      if (inherited != null) {
        return inherited;
      }
    }
    return null;
  }
}
