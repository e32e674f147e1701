package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.KeyText;
import typeshift.internal.print.MemberText;
import typeshift.internal.print.TypeParameterText;
import typeshift.internal.print.TypeText;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** Describes a class from the outside, as {@code declare class} does. */
public final class DeclaredClasses {
  private DeclaredClasses() {}

  /** The class, and an interface that merges with it if some base cannot be extended. */
  public static List<DeclarationText> of(
      Declaration declaration,
      String name,
      List<String> modifiers,
      Members instance,
      Members statics,
      Supplier<TypeWriter> writers) {
    TypeWriter inside = writers.get().inside(declaration);
    List<TypeParameterText> variables = inside.typeParameters(declaration.typeParameters());
    TypeText parent = null;
    List<TypeText> others = new ArrayList<>();
    for (Type base : declaration.bases()) {
      if (base instanceof Type.Named named && Bodies.canBeNamed(named)) {
        TypeText value =
            parent == null && !hidesStatic(statics, named, inside.algebra())
                ? inside.baseClass(named)
                : null;
        if (value != null) {
          parent = value;
        } else {
          others.add(inside.reference(named, ""));
        }
      }
    }
    List<MemberText> members = new ArrayList<>();
    for (Signature signature : statics.constructs()) {
      Signature own = new Signature(List.of(), null, signature.parameters(), Type.Primitive.VOID);
      members.add(
          new MemberText.Call("constructor", inside.header(own, "constructor").withoutResult()));
    }
    members.addAll(
        writers.get().members(only(statics, Set.of("name", "length")), List.of("static")));
    members.addAll(
        inside.members(
            Bodies.fitting(only(instance, Set.of("constructor")), declaration, inside.algebra()),
            List.of()));
    instance.properties().stream()
        .filter(it -> it.name().equals("constructor"))
        // A class can have a field of that name only in this spelling.
        .map(it -> inside.field(Property.of(KeyText.CONSTRUCTOR, it.type()), List.of()))
        .forEach(members::add);
    List<String> declared = Stream.concat(modifiers.stream(), Stream.of("declare")).toList();
    DeclarationText own =
        new DeclarationText.DeclaredClass(declared, name, variables, parent, members);
    return others.isEmpty()
        ? List.of(own)
        : List.of(
            new DeclarationText.Interface(modifiers, name, variables, others, List.of()), own);
  }

  /** {@code extends} would demand that each static fits the parent's of the same name. */
  private static boolean hidesStatic(Members statics, Type.Named base, Algebra algebra) {
    Members inherited = Kinds.membersOf(base.declaration().valueType());
    return inherited.properties().stream()
        .filter(theirs -> !theirs.name().equals("prototype"))
        .anyMatch(
            theirs ->
                statics.properties().stream()
                    .anyMatch(
                        own ->
                            own.name().equals(theirs.name())
                                && !algebra.isAssignable(own.type(), theirs.type())));
  }

  private static Members only(Members members, Set<String> barred) {
    return new Members(
        members.properties().stream().filter(it -> !barred.contains(it.name())).toList(),
        List.of(),
        List.of(),
        members.indexes());
  }
}
