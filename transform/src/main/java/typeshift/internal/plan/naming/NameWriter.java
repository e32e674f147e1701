package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Writes the types that refer to a declaration: by name, or in full where none will do. */
final class NameWriter {
  private static final int HIDDEN_DEPTH = 2;

  private final TypeWriter writer;
  private final Ledger ledger;
  private final Catalogue catalogue;
  private final Referents references;
  private final List<Declaration> expanding = new ArrayList<>(0);
  private Set<String> hidden = Set.of();

  NameWriter(TypeWriter writer, Ledger ledger, Referents references) {
    this.writer = writer;
    this.ledger = ledger;
    this.catalogue = ledger.catalogue();
    this.references = references;
  }

  void hide(Set<String> names) {
    hidden = names;
  }

  TypeText named(Type.Named named, String hint) {
    Declaration declaration = named.declaration();
    if (declaration.home() instanceof Declaration.Home.Hidden) {
      return unfolded(named, hint);
    }
    if (Kinds.isGlobal(named, "Partial") && isAllOptional(Parts.of(named).get(0))) {
      return writer.type(Parts.of(named).get(0), hint);
    }
    if (declaration.home() instanceof Declaration.Home.Invented
        && ledger.ask(it -> it.catalogue().isInline(declaration))
        && !expanding.contains(declaration)) {
      expanding.add(declaration);
      TypeText text =
          writer.inline(
              named, Bodies.instanceSide(declaration, ledger.choices(), writer.algebra()), hint);
      expanding.remove(declaration);
      return text;
    }
    return reference(named, hint);
  }

  private boolean isAllOptional(Type type) {
    if (!(writer.current(type) instanceof Type.Named shape)
        || !(shape.declaration().home() instanceof Declaration.Home.Invented)
        || !shape.declaration().bases().isEmpty()) {
      return false;
    }
    Members members = Bodies.instanceSide(shape.declaration(), ledger.choices(), writer.algebra());
    return !members.properties().isEmpty()
        && members.indexes().isEmpty()
        && members.calls().isEmpty()
        && members.properties().stream().allMatch(Property::optional);
  }

  /** A type that its package does not export is written as what it stands for. */
  private TypeText unfolded(Type.Named named, String hint) {
    Declaration declaration = named.declaration();
    if (expanding.contains(declaration) || expanding.size() > HIDDEN_DEPTH) {
      return writer.type(Type.Primitive.ANY, hint);
    }
    Type meant = writer.algebra().unfold(named);
    expanding.add(declaration);
    TypeText text =
        writer.type(
            meant.equals(named) ? new Type.Structure(writer.algebra().members(named)) : meant,
            declaration.name());
    expanding.remove(declaration);
    return text;
  }

  TypeText reference(Type.Named named, String hint) {
    List<Type> arguments = new ArrayList<>(Kinds.shownArguments(named));
    List<Type.Variable> variables = named.declaration().typeParameters();
    for (int i = 0; i < Math.min(arguments.size(), variables.size()); i++) {
      arguments.set(i, withinBounds(arguments.get(i), variables.get(i)));
    }
    arguments =
        new ArrayList<>(Kinds.shownArguments(new Type.Named(named.declaration(), arguments)));
    while (!arguments.isEmpty() && isDefault(arguments, variables)) {
      arguments.remove(arguments.size() - 1);
    }
    while (arguments.size() < variables.size()
        && variables.get(arguments.size()).fallback() == null) {
      arguments.add(Type.Primitive.ANY);
    }
    return new TypeText.Reference(
        references.type(named.declaration()), writer.all(arguments, hint));
  }

  /** Whether the last argument spells out the alias that is its default. */
  private boolean isDefault(List<Type> arguments, List<Type.Variable> variables) {
    int last = arguments.size() - 1;
    Type fallback = last < variables.size() ? variables.get(last).fallback() : null;
    return fallback != null && writer.algebra().unfold(fallback).equals(arguments.get(last));
  }

  /** An argument that its parameter would refuse gives way to the default or the constraint. */
  private Type withinBounds(Type argument, Type.Variable variable) {
    Type limit = variable.constraint();
    Type fallback = variable.fallback();
    if (limit == null || Kinds.mentionsVariable(limit)) {
      return argument;
    }
    boolean fits =
        !(Kinds.saysNothing(argument) && fallback != null)
            && ledger.facts().algebra().isAssignable(argument, limit);
    return fits ? argument : fallback != null ? fallback : limit;
  }

  /** {@code typeof spawn}, in place of a copy of its overloads. */
  @Nullable TypeText libraryFunction(Type type) {
    Declaration function = ledger.facts().library().functionWithType(type);
    return function == null ? null : typeOf(function);
  }

  private @Nullable TypeText typeOf(Declaration declaration) {
    String name = references.value(declaration);
    if (name == null || hidden.contains(name)) {
      return null;
    }
    if (declaration.home() instanceof Declaration.Home.Code code
        && code.node().is(Kind.IDENTIFIER)) {
      writer.tieToPlace();
    }
    return new TypeText.Operator("typeof", TypeText.of(name));
  }

  TypeText valueOf(Declaration declaration, String hint) {
    TypeText named = typeOf(declaration);
    if (named != null) {
      return named;
    }
    if (declaration.form() == Declaration.Form.CLASS
        && !(declaration.home() instanceof Declaration.Home.Hidden)) {
      return TypeText.of(references.type(catalogue.constructorOf(declaration)));
    }
    if (expanding.contains(declaration)) {
      return writer.type(Type.Primitive.ANY, hint);
    }
    expanding.add(declaration);
    TypeText text = writer.type(declaration.valueType(), declaration.name());
    expanding.remove(declaration);
    return text;
  }

  @Nullable TypeText baseClass(Type.Named base) {
    Declaration declaration = base.declaration();
    String name =
        declaration.form() == Declaration.Form.ALIAS ? null : references.value(declaration);
    boolean isValue =
        declaration.form() == Declaration.Form.CLASS
            || !ledger.facts().algebra().constructs(declaration.valueType()).isEmpty();
    return name == null || name.contains("(") || !isValue
        ? null
        : new TypeText.Reference(name, writer.all(Kinds.shownArguments(base), ""));
  }
}
