package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Builds JSX elements. */
final class JsxBuilder {
  private final TreeBuilder tree;

  JsxBuilder(TreeBuilder tree) {
    this.tree = tree;
  }

  Node element(Phrase phrase) {
    List<Node> children = new ArrayList<>();
    for (Phrase part = phrase.head; part != null; part = part.sibling) {
      switch (part.getRuleIndex()) {
        case ScriptParser.RULE_jsxName -> children.add(name(part).as(Role.NAME));
        case ScriptParser.RULE_typeArguments ->
            children.add(tree.build(part).as(Role.TYPE_ARGUMENTS));
        case ScriptParser.RULE_jsxAttribute -> children.add(attribute(part).as(Role.ATTRIBUTE));
        case ScriptParser.RULE_jsxSpread -> children.add(tree.build(part).as(Role.ATTRIBUTE));
        case ScriptParser.RULE_jsxClosingTag -> {}
        default -> children.add(content(part).as(Role.ITEM));
      }
    }
    return tree.node(Kind.JSX_ELEMENT, phrase, "", children);
  }

  private Node content(Phrase phrase) {
    return switch (phrase.getRuleIndex()) {
      case ScriptParser.RULE_jsxText ->
          tree.leaf(Kind.JSX_TEXT, phrase, written(phrase.firstToken()));
      case ScriptParser.RULE_jsxString ->
          tree.leaf(Kind.STRING, phrase, tree.text.substring(phrase.from() + 1, phrase.to() - 1));
      case ScriptParser.RULE_jsxHole -> tree.node(Kind.JSX_HOLE, phrase, Role.VALUE);
      default -> element(phrase);
    };
  }

  private Node attribute(Phrase phrase) {
    List<Node> value =
        phrase.head == null ? List.of() : List.of(content(phrase.head.firstPart()).as(Role.VALUE));
    return tree.node(Kind.JSX_ATTRIBUTE, phrase, written(phrase.firstToken()), value);
  }

  private Node name(Phrase phrase) {
    Lexeme first = phrase.firstToken();
    String name = written(first);
    Node node =
        name.equals("this")
            ? new Node(Kind.THIS, first.start, first.end, "", 0, List.of())
            : new Node(
                phrase.head == null && isTag(name) ? Kind.NAME : Kind.IDENTIFIER,
                first.start,
                first.end,
                name,
                0,
                List.of());
    for (Phrase part = phrase.head; part != null; part = part.sibling) {
      Node key = tree.build(part);
      node = TreeBuilder.spanning(Kind.MEMBER, key.text(), node.as(Role.OBJECT), key.as(Role.KEY));
    }
    return node;
  }

  private static boolean isTag(String name) {
    return (name.charAt(0) >= 'a' && name.charAt(0) <= 'z')
        || name.contains("-")
        || name.contains(":");
  }

  private String written(Lexeme token) {
    return tree.text.substring(token.start, token.end);
  }
}
