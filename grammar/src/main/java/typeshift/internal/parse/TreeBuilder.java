package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Turns phrases into syntax nodes. It holds what the builders of each part of the grammar share.
 */
final class TreeBuilder {
  final String text;
  final boolean typeScript;
  final Literals literals;
  final Patterns patterns = new Patterns();
  final StatementBuilder statements = new StatementBuilder(this);
  final DeclarationBuilder declarations = new DeclarationBuilder(this);
  final FunctionBuilder functions = new FunctionBuilder(this);
  final ExpressionBuilder expressions = new ExpressionBuilder(this);
  final OperatorBuilder operators = new OperatorBuilder(this);
  final JsxBuilder jsx = new JsxBuilder(this);
  final TypeBuilder types = new TypeBuilder(this);

  /** Whether the code that is being built is strict. */
  boolean strict;

  TreeBuilder(String text, boolean typeScript) {
    this.typeScript = typeScript;
    this.text = text;
    this.literals = new Literals(text);
  }

  Node program(Phrase program, boolean alwaysStrict, boolean module) {
    strict = alwaysStrict || module || saysUseStrict(program.firstPart());
    int flags = strictFlag() | (module ? Flag.MODULE.bit() : 0);
    return new Node(Kind.PROGRAM, 0, text.length(), "", flags, parts(program, Role.ITEM));
  }

  int strictFlag() {
    return strict ? Flag.STRICT.bit() : 0;
  }

  boolean saysUseStrict(Phrase statements) {
    for (Phrase statement = statements.head; statement != null; statement = statement.sibling) {
      Lexeme first = statement.firstToken();
      if (!first.isString() || statement.firstPart().firstPart().stop != first) {
        return false;
      }
      if (first.end - first.start == 12 && text.startsWith("use strict", first.start + 1)) {
        return true;
      }
    }
    return false;
  }

  Node build(Phrase phrase) {
    Node node = expressions.build(phrase);
    if (node == null) {
      node = statements.build(phrase);
    }
    if (node == null) {
      node = types.build(phrase);
    }
    if (node == null) {
      node = declarations.build(phrase);
    }
    // Every other rule only chooses or wraps.
    return node == null ? build(phrase.firstPart()) : node;
  }

  /**
   * The node for the phrase: its parts are the children, its word the text, its marks the flags.
   */
  Node node(Kind kind, Phrase phrase, Role... roles) {
    return node(kind, phrase, word(phrase), parts(phrase, roles));
  }

  Node node(Kind kind, Phrase phrase, String nodeText, List<Node> children) {
    return new Node(kind, phrase.from(), phrase.to(), nodeText, phrase.flags, children);
  }

  Node leaf(Kind kind, Phrase phrase, String nodeText) {
    return node(kind, phrase, nodeText, List.of());
  }

  String word(Phrase phrase) {
    Phrase word = phrase.find(ScriptParser.RULE_word);
    return word == null ? "" : publicName(word);
  }

  String publicName(Phrase name) {
    if (!name.firstToken().isWord) {
      throw new Refusal("a private name is not allowed here", name);
    }
    return literals.name(name.firstToken());
  }

  /**
   * Builds the parts of a phrase. Those whose rule implies no role take the given roles in turn,
   * and the last of these repeats.
   */
  List<Node> parts(Phrase phrase, Role... roles) {
    List<Node> nodes = new ArrayList<>(4);
    addParts(phrase, roles, 0, nodes);
    return nodes;
  }

  private int addParts(Phrase phrase, Role[] roles, int firstRole, List<Node> nodes) {
    int nextRole = firstRole;
    for (Phrase part = phrase.head; part != null; part = part.sibling) {
      switch (part.getRuleIndex()) {
        case ScriptParser.RULE_word -> {}
        case ScriptParser.RULE_statements,
            ScriptParser.RULE_signature,
            ScriptParser.RULE_implementation,
            ScriptParser.RULE_superclass,
            ScriptParser.RULE_indexSignature,
            ScriptParser.RULE_arguments,
            ScriptParser.RULE_importClause,
            ScriptParser.RULE_importList,
            ScriptParser.RULE_reexport ->
            nextRole = addParts(part, roles, nextRole, nodes);
        default -> {
          Role role = impliedRole(part);
          nodes.add(
              build(part).as(role != null ? role : roles[Math.min(nextRole++, roles.length - 1)]));
        }
      }
    }
    return nextRole;
  }

  private static @Nullable Role impliedRole(Phrase part) {
    return switch (part.getRuleIndex()) {
      case ScriptParser.RULE_annotation,
          ScriptParser.RULE_resultAnnotation,
          ScriptParser.RULE_effectType ->
          Role.TYPE;
      case ScriptParser.RULE_body,
          ScriptParser.RULE_arrowBody,
          ScriptParser.RULE_classBody,
          ScriptParser.RULE_interfaceBody ->
          Role.BODY;
      case ScriptParser.RULE_target, ScriptParser.RULE_thisParameter -> Role.TARGET;
      case ScriptParser.RULE_initializer -> Role.VALUE;
      case ScriptParser.RULE_key -> Role.KEY;
      case ScriptParser.RULE_parameters -> Role.PARAMETERS;
      case ScriptParser.RULE_typeParameters -> Role.TYPE_PARAMETERS;
      case ScriptParser.RULE_typeArguments -> Role.TYPE_ARGUMENTS;
      case ScriptParser.RULE_decorator -> Role.DECORATOR;
      case ScriptParser.RULE_effect -> Role.EFFECT;
      case ScriptParser.RULE_forHead -> Role.INIT;
      case ScriptParser.RULE_test, ScriptParser.RULE_effectCondition -> Role.TEST;
      case ScriptParser.RULE_update -> Role.UPDATE;
      case ScriptParser.RULE_catchClause -> Role.HANDLER;
      case ScriptParser.RULE_finallyClause -> Role.FINALIZER;
      case ScriptParser.RULE_chain, ScriptParser.RULE_extended -> Role.EXTENDS;
      case ScriptParser.RULE_implemented -> Role.IMPLEMENTS;
      case ScriptParser.RULE_constraint -> Role.CONSTRAINT;
      case ScriptParser.RULE_source -> Role.SOURCE;
      case ScriptParser.RULE_attributes, ScriptParser.RULE_importOptions -> Role.ATTRIBUTE;
      default -> null;
    };
  }

  /** A node that spans from the start of one node to the end of another. */
  static Node spanning(Kind kind, String nodeText, Node first, Node last) {
    return new Node(kind, first.start(), last.end(), nodeText, 0, List.of(first, last));
  }

  /** The node again, now spanning the phrase around it and with that phrase's marks too. */
  static Node widen(Node node, Phrase phrase) {
    return new Node(
        node.kind(),
        phrase.from(),
        phrase.to(),
        node.text(),
        node.flags() | phrase.flags,
        node.children());
  }
}
