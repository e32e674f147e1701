package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.MemberText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.SignatureText;
import typeshift.internal.print.TypeParameterText;
import typeshift.internal.print.TypeText;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;

/** Writes a declaration as an interface where it can be one, and otherwise as an alias. */
public final class Definitions {
  private Definitions() {}

  /** The declaration with those members, for the modifiers that it will get. */
  public static Function<List<String>, DeclarationText> of(
      Declaration declaration, String name, Members members, TypeWriter writer) {
    writer.inside(declaration);
    List<TypeParameterText> variables = writer.typeParameters(declaration.typeParameters());
    boolean isFunction =
        Kinds.onlyCalls(declaration.body()).size() == 1
            && members.properties().isEmpty()
            && declaration.bases().isEmpty();
    if (declaration.body() instanceof Type.Structure && !isFunction) {
      List<TypeText> bases = new ArrayList<>();
      for (Type base : declaration.bases()) {
        if (base instanceof Type.Named named
            && Bodies.canBeNamed(named)
            && !(writer.algebra().unfold(named) instanceof Type.Union)) {
          bases.add(writer.reference(named, ""));
        } else if (base instanceof Type.ArrayOf array) {
          bases.add(new TypeText.Reference("Array", List.of(writer.type(array.element(), ""))));
        }
      }
      List<MemberText> texts =
          writer.members(
              bases.isEmpty() ? members : Bodies.fitting(members, declaration, writer.algebra()),
              List.of());
      if (texts.isEmpty() && bases.isEmpty() && variables.isEmpty()) {
        return modifiers ->
            new DeclarationText.Alias(modifiers, name, variables, TypeText.of("object"));
      }
      if (texts.isEmpty()
          && bases.size() == 1
          && declaration.bases().stream().allMatch(it -> Parts.of(it).isEmpty())) {
        return modifiers -> new DeclarationText.Alias(modifiers, name, variables, bases.get(0));
      }
      return modifiers -> new DeclarationText.Interface(modifiers, name, variables, bases, texts);
    }
    TypeText type = broken(aliased(declaration, writer), name);
    return modifiers -> new DeclarationText.Alias(modifiers, name, variables, type);
  }

  /** An interface that lists only what its base lacks; an alias, if that is nothing. */
  static Function<List<String>, DeclarationText> derived(
      Twins.Descent descent, String name, Members members, TypeWriter writer) {
    TypeText whole = writer.reference(Kinds.instanceOf(descent.base()), "");
    List<TypeText> keys = descent.omitted().stream().<TypeText>map(TypeText.Quoted::new).toList();
    TypeText kept =
        keys.isEmpty()
            ? whole
            : new TypeText.Reference("Omit", List.of(whole, new TypeText.Union(keys, false)));
    TypeText base =
        switch (descent.wrapper()) {
          case NONE -> kept;
          case PARTIAL -> new TypeText.Reference("Partial", List.of(kept));
          case REQUIRED -> new TypeText.Reference("Required", List.of(kept));
        };
    List<MemberText> own =
        writer.members(
            new Members(
                members.properties().stream()
                    .filter(it -> !descent.inherited().contains(it.name()))
                    .toList(),
                members.calls(),
                members.constructs(),
                members.indexes().stream()
                    .map(it -> new Members.Index(it.key(), Bodies.indexed(it, members)))
                    .toList()),
            List.of());
    return modifiers ->
        own.isEmpty()
            ? new DeclarationText.Alias(modifiers, name, List.of(), base)
            : new DeclarationText.Interface(modifiers, name, List.of(), List.of(base), own);
  }

  private static TypeText aliased(Declaration declaration, TypeWriter writer) {
    Type body = writer.current(writer.algebra().bodyOf(declaration));
    if (!(body instanceof Type.Union union)) {
      return unrolled(body, writer.spelled(body, declaration.name()));
    }
    return new TypeText.Union(
        writer.grouped(union).stream()
            .map(it -> unrolled(it, writer.type(it, "")))
            .distinct()
            .toList(),
        false);
  }

  /** An alias may refer to itself through an index signature, but not through {@code Record}. */
  private static TypeText unrolled(Type type, TypeText text) {
    if (text instanceof TypeText.Reference record
        && record.name().equals("Record")
        && Printer.print(record.arguments().get(0)).matches("(string|number|symbol|[ |])+")
        && mayLeadBack(type)) {
      MemberText index =
          new MemberText.Index(List.of(), record.arguments().get(0), record.arguments().get(1));
      return new TypeText.ObjectType(List.of(index), false);
    }
    return text;
  }

  private static boolean mayLeadBack(Type type) {
    return Kinds.mentions(
        type,
        it ->
            it instanceof Type.Named named
                && named.declaration().form() == Declaration.Form.ALIAS
                && !(named.declaration().home() instanceof Declaration.Home.Global));
  }

  static TypeText broken(TypeText type, String name) {
    if (Printer.width(type) + name.length() + "type  = ;".length() <= TypeWriter.LINE_WIDTH) {
      return type;
    }
    if (type instanceof TypeText.FunctionType function
        && function.signature().parameters().size() > 1) {
      SignatureText flat = function.signature();
      return new TypeText.FunctionType(
          new SignatureText(flat.typeParameters(), flat.parameters(), flat.result(), true),
          function.construct());
    }
    return type instanceof TypeText.Union union ? new TypeText.Union(union.members(), true) : type;
  }
}
