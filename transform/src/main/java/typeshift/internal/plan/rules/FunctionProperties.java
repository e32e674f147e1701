package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.draft.Sheet;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.Expandos;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Declares the properties of a function that tsc does not find, in a namespace of its name. */
public final class FunctionProperties implements Rule {
  @Override
  public void apply(Draft draft) {
    for (Node function : draft.nodes(Kind.FUNCTION_DECLARATION)) {
      Node name = function.find(Role.NAME);
      Symbol symbol = name == null ? null : draft.facts().symbolOf(name);
      if (symbol == null
          || SyntaxQuestions.isTypeScript(function)
          || !SyntaxQuestions.isTopLevel(function)
          || function.parent().is(Kind.EXPORT_DEFAULT)
          || symbol.references().stream()
              .allMatch(it -> SyntaxQuestions.isMember(it.parent(), "bind"))
          || draft.solution().classOf(function) != null) {
        continue;
      }
      List<Property> missing =
          Expandos.undeclared(symbol, function, draft.facts(), draft.view()).stream()
              .filter(it -> Bodies.isVariableName(it.name()))
              .toList();
      if (!missing.isEmpty() && !castFirstValues(symbol, missing, draft)) {
        Type own = draft.solution().typeOf(symbol);
        Type itself = typeOf(function, missing);
        List<Property> properties =
            missing.stream()
                .map(
                    it ->
                        it.type().equals(own)
                            ? new Property(it.name(), itself, it.optional(), false, false)
                            : it)
                .toList();
        draft.write(sheet -> declare(function, properties, sheet));
      }
    }
  }

  /** {@code parse.cache = {} as Cache} needs no namespace, which linters refuse. */
  private static boolean castFirstValues(Symbol function, List<Property> missing, Draft draft) {
    Map<Node, Type> casts = new LinkedHashMap<>();
    for (Property property : missing) {
      List<Node> values =
          Expandos.declaringValues(function, draft.facts())
              .getOrDefault(property.name(), List.of());
      if (property.optional()
          || values.size() != 1
          || !(SyntaxQuestions.isEmptyLiteral(values.get(0))
              || SyntaxQuestions.isNothing(values.get(0)))) {
        return false;
      }
      casts.put(values.get(0), property.type());
    }
    casts.forEach(draft::cast);
    return true;
  }

  /** {@code typeof} the function, through an alias where a property would hide its name. */
  private static Type typeOf(Node function, List<Property> properties) {
    String name = SyntaxQuestions.nameOf(function);
    Type query = new Type.Opaque(Printer.print(new TypeText.Operator("typeof", TypeText.of(name))));
    if (properties.stream().noneMatch(it -> it.name().equals(name))) {
      return query;
    }
    InferredDeclaration alias =
        new InferredDeclaration(
            name, Declaration.Form.ALIAS, new Declaration.Home.Invented(function));
    alias.define(List.of(), query);
    return Kinds.instanceOf(alias);
  }

  private static void declare(Node function, List<Property> properties, Sheet sheet) {
    // Inside the namespace, a property's name would hide the value that `typeof` means.
    Set<String> names = properties.stream().map(Property::name).collect(Collectors.toSet());
    TypeWriter writer = sheet.writerAt(function).hiding(names);
    List<DeclarationText> body = new ArrayList<>();
    for (Property property : properties) {
      Type type = property.optional() ? Kinds.orUndefined(property.type()) : property.type();
      body.add(
          new DeclarationText.DeclaredVariable(
              List.of("let"), property.name(), writer.type(type, property.name())));
    }
    List<String> modifiers =
        function.parent().is(Kind.EXPORT_DECLARATION)
            ? List.of("export", "declare", "namespace")
            : List.of("declare", "namespace");
    DeclarationText namespace =
        new DeclarationText.Namespace(
            modifiers, TypeText.of(SyntaxQuestions.nameOf(function)), body);
    sheet.add(Edits.below(function, "\n" + Printer.print(namespace) + "\n"));
  }
}
