package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Builds declarations, imports and exports. */
final class DeclarationBuilder {
  private final TreeBuilder tree;

  DeclarationBuilder(TreeBuilder tree) {
    this.tree = tree;
  }

  @Nullable Node build(Phrase phrase) {
    return switch (phrase.getRuleIndex()) {
      case ScriptParser.RULE_declaration, ScriptParser.RULE_classExpression -> declaration(phrase);
      case ScriptParser.RULE_function -> tree.functions.function(phrase);
      case ScriptParser.RULE_parameters -> tree.functions.parameters(phrase);
      case ScriptParser.RULE_parameter -> tree.node(Kind.PARAMETER, phrase);
      case ScriptParser.RULE_thisParameter -> tree.node(Kind.THIS, phrase);
      case ScriptParser.RULE_effect -> tree.node(Kind.DECLARED_EFFECT, phrase, Role.NAME);
      case ScriptParser.RULE_classDefinition -> tree.functions.classDefinition(phrase);
      case ScriptParser.RULE_classBody -> tree.node(Kind.CLASS_BODY, phrase, Role.ITEM);
      case ScriptParser.RULE_classMember -> tree.functions.classMember(phrase);
      case ScriptParser.RULE_computedKey -> tree.node(Kind.COMPUTED_KEY, phrase, Role.VALUE);
      case ScriptParser.RULE_decorator ->
          tree.node(
              Kind.DECORATOR, phrase, "", List.of(tree.build(phrase.firstPart()).as(Role.VALUE)));
      case ScriptParser.RULE_interfaceDeclaration -> tree.node(Kind.INTERFACE, phrase, Role.NAME);
      case ScriptParser.RULE_typeAlias -> tree.node(Kind.TYPE_ALIAS, phrase, Role.NAME, Role.TYPE);
      case ScriptParser.RULE_enumDeclaration -> tree.node(Kind.ENUM, phrase, Role.NAME, Role.ITEM);
      case ScriptParser.RULE_enumMember -> tree.node(Kind.ENUM_MEMBER, phrase);
      case ScriptParser.RULE_namespace ->
          phrase.firstPart().is(ScriptParser.RULE_namespacePath)
              ? TreeBuilder.widen(tree.build(phrase.firstPart()), phrase)
              : tree.node(Kind.NAMESPACE, phrase, Role.NAME);
      case ScriptParser.RULE_namespacePath ->
          tree.node(Kind.NAMESPACE, phrase, Role.NAME, Role.BODY);
      case ScriptParser.RULE_importDeclaration ->
          phrase.firstPart().is(ScriptParser.RULE_identifier)
              ? tree.node(Kind.IMPORT_EQUALS, phrase, Role.NAME, Role.VALUE)
              : tree.node(Kind.IMPORT, phrase, Role.ITEM);
      case ScriptParser.RULE_importDefault -> tree.node(Kind.IMPORT_DEFAULT, phrase, Role.NAME);
      case ScriptParser.RULE_importNamespace -> tree.node(Kind.IMPORT_NAMESPACE, phrase, Role.NAME);
      case ScriptParser.RULE_importNamed -> importNamed(phrase);
      case ScriptParser.RULE_exportDeclaration ->
          phrase.firstPart().is(ScriptParser.RULE_declaration)
              ? tree.node(Kind.EXPORT_DECLARATION, phrase, Role.VALUE)
              : TreeBuilder.widen(tree.build(phrase.firstPart()), phrase);
      case ScriptParser.RULE_exportDefault -> tree.node(Kind.EXPORT_DEFAULT, phrase, Role.VALUE);
      case ScriptParser.RULE_exportList -> tree.node(Kind.EXPORT_LIST, phrase, Role.ITEM);
      case ScriptParser.RULE_exportNamed -> exportNamed(phrase);
      case ScriptParser.RULE_exportAll -> tree.node(Kind.EXPORT_ALL, phrase, Role.NAME);
      case ScriptParser.RULE_exportAssignment ->
          tree.node(Kind.EXPORT_ASSIGNMENT, phrase, Role.VALUE);
      case ScriptParser.RULE_exportGlobal -> tree.node(Kind.EXPORT_AS_NAMESPACE, phrase);
      case ScriptParser.RULE_exportName ->
          phrase.firstToken().isString()
              ? tree.build(phrase.firstPart())
              : tree.leaf(Kind.NAME, phrase, tree.publicName(phrase));
      default -> null;
    };
  }

  private Node declaration(Phrase phrase) {
    if (phrase.head == phrase.tail) {
      Node declared = tree.build(phrase.firstPart());
      return phrase.flags == 0 ? declared : TreeBuilder.widen(declared, phrase);
    }
    List<Node> decorators = tree.parts(phrase, Role.VALUE);
    Node declared = decorators.remove(decorators.size() - 1);
    if (declared.is(Kind.EXPORT_DECLARATION) || declared.is(Kind.EXPORT_DEFAULT)) {
      Node decorated = decorate(declared.child(Role.VALUE), decorators, phrase);
      return tree.node(declared.kind(), phrase, "", List.of(decorated.as(Role.VALUE)));
    }
    return decorate(declared, decorators, phrase);
  }

  private static Node decorate(Node declared, List<Node> decorators, Phrase whole) {
    if (!declared.kind().isClass()) {
      throw new Refusal("only a class or its members can have a decorator", decorators.get(0));
    }
    List<Node> children = new ArrayList<>(decorators);
    children.addAll(declared.children());
    return new Node(
        declared.kind(), whole.from(), whole.to(), "", declared.flags() | whole.flags, children);
  }

  private Node importNamed(Phrase phrase) {
    String imported = tree.build(phrase.firstPart()).text();
    Node local = local(phrase.lastPart()).as(Role.NAME);
    return tree.node(Kind.IMPORT_NAMED, phrase, imported, List.of(local));
  }

  private Node exportNamed(Phrase phrase) {
    boolean reexport = phrase.outer().lastPart().is(ScriptParser.RULE_reexport);
    Node value = reexport ? tree.build(phrase.firstPart()) : local(phrase.firstPart());
    String exported = tree.build(phrase.lastPart()).text();
    return tree.node(Kind.EXPORT_NAMED, phrase, exported, List.of(value.as(Role.VALUE)));
  }

  private Node local(Phrase name) {
    if (name.firstToken().isString()) {
      throw new Refusal("expected a variable's name but found a string", name);
    }
    return tree.leaf(Kind.IDENTIFIER, name, tree.publicName(name));
  }
}
