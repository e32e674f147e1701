package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Builds literals, and chains of members and calls. */
final class ExpressionBuilder {
  private final TreeBuilder tree;

  ExpressionBuilder(TreeBuilder tree) {
    this.tree = tree;
  }

  @Nullable Node build(Phrase phrase) {
    Lexeme first = phrase.firstToken();
    return switch (phrase.getRuleIndex()) {
      case ScriptParser.RULE_expression ->
          phrase.head == phrase.tail
              ? tree.operators.assignment(phrase.firstPart())
              : tree.node(Kind.SEQUENCE, phrase, Role.ITEM);
      case ScriptParser.RULE_assignment -> tree.operators.assignment(phrase);
      case ScriptParser.RULE_binary -> tree.operators.binary(phrase);
      case ScriptParser.RULE_chain -> chain(phrase);
      case ScriptParser.RULE_primary -> tree.build(phrase.firstPart());
      case ScriptParser.RULE_identifier ->
          tree.leaf(Kind.IDENTIFIER, phrase, tree.literals.name(first));
      case ScriptParser.RULE_name -> tree.leaf(Kind.NAME, phrase, tree.literals.name(first));
      case ScriptParser.RULE_string -> tree.literals.string(first);
      case ScriptParser.RULE_number -> tree.literals.number(first);
      case ScriptParser.RULE_keywordExpression -> keyword(phrase);
      case ScriptParser.RULE_regex ->
          tree.leaf(Kind.REGEX, phrase, tree.text.substring(phrase.from(), phrase.to()));
      case ScriptParser.RULE_template -> untaggedTemplate(phrase);
      case ScriptParser.RULE_wholeTemplate, ScriptParser.RULE_templateTail -> chunk(first, "`");
      case ScriptParser.RULE_templateHead, ScriptParser.RULE_templateMiddle -> chunk(first, "${");
      case ScriptParser.RULE_array -> tree.node(Kind.ARRAY, phrase, Role.ITEM);
      case ScriptParser.RULE_hole ->
          new Node(Kind.HOLE, first.start, first.start, "", 0, List.of());
      case ScriptParser.RULE_object -> tree.node(Kind.OBJECT, phrase, Role.ITEM);
      case ScriptParser.RULE_property -> property(phrase);
      case ScriptParser.RULE_spread -> spread(phrase);
      case ScriptParser.RULE_parenthesized -> parenthesized(phrase);
      case ScriptParser.RULE_newExpression -> construction(phrase);
      case ScriptParser.RULE_importExpression -> importExpression(phrase);
      case ScriptParser.RULE_yieldExpression -> tree.node(Kind.YIELD, phrase, Role.OPERAND);
      case ScriptParser.RULE_arrow -> tree.functions.arrow(phrase);
      case ScriptParser.RULE_jsxElement -> tree.jsx.element(phrase);
      default -> null;
    };
  }

  Node chain(Phrase phrase) {
    Phrase primary = phrase.firstPart();
    Node node = tree.build(primary.firstPart());
    boolean optional = false;
    for (Phrase link = primary.sibling; link != null; link = link.sibling) {
      optional |= link.has(Flag.OPTIONAL);
      if (optional && link.head != null && link.head.is(ScriptParser.RULE_template)) {
        throw new Refusal("a template cannot follow an optional chain", link);
      }
      node = link(node, link);
    }
    if (optional && phrase.outer().is(ScriptParser.RULE_newExpression)) {
      throw new Refusal("`new` cannot be used on an optional chain", phrase);
    }
    return node;
  }

  private Node link(Node left, Phrase link) {
    Phrase part = link.tail;
    List<Node> children = new ArrayList<>(4);
    Kind kind;
    String text = "";
    if (part == null) {
      kind = Kind.NON_NULL;
      children.add(left.as(Role.VALUE));
    } else if (part.is(ScriptParser.RULE_arguments)) {
      if (left.is(Kind.META_PROPERTY) && left.text().equals("import.defer")) {
        List<Node> arguments = tree.parts(part, Role.ARGUMENT);
        return new Node(
            Kind.IMPORT_CALL, left.start(), link.to(), "", Flag.DEFERRED.bit(), arguments);
      }
      kind = Kind.CALL;
      addCallee(left, children);
      children.addAll(tree.parts(link, Role.ARGUMENT));
      if (left.is(Kind.IDENTIFIER) && left.text().equals("require")) {
        children.replaceAll(ExpressionBuilder::asSpecifier);
      }
    } else if (part.is(ScriptParser.RULE_template)) {
      kind = Kind.TAGGED_TEMPLATE;
      addCallee(left, children);
      children.add(tree.node(Kind.TEMPLATE, part, Role.ITEM).as(Role.VALUE));
    } else if (part.is(ScriptParser.RULE_typeArguments)) {
      kind = Kind.INSTANTIATION;
      children.add(left.as(Role.VALUE));
      children.add(tree.build(part).as(Role.TYPE_ARGUMENTS));
    } else {
      Node key = tree.build(part);
      kind = part.is(ScriptParser.RULE_name) ? Kind.MEMBER : Kind.INDEX;
      text = kind == Kind.MEMBER ? key.text() : "";
      children.add(left.as(Role.OBJECT));
      children.add(key.as(Role.KEY));
    }
    return new Node(kind, left.start(), link.to(), text, link.flags, children);
  }

  /** A template that only spells a module's name is that string to every later stage. */
  private static Node asSpecifier(Node argument) {
    String name =
        argument.is(Kind.TEMPLATE) && argument.children().size() == 1
            ? argument.children().get(0).text()
            : "";
    return name.matches("[\\w@.:/-]+")
        ? new Node(Kind.STRING, argument.start(), argument.end(), name, 0, List.of())
            .as(Role.ARGUMENT)
        : argument;
  }

  private static void addCallee(Node callee, List<Node> children) {
    if (callee.is(Kind.INSTANTIATION)) {
      children.add(callee.child(Role.VALUE).as(Role.CALLEE));
      children.add(callee.child(Role.TYPE_ARGUMENTS));
    } else {
      children.add(callee.as(Role.CALLEE));
    }
  }

  private Node construction(Phrase phrase) {
    Phrase first = phrase.firstPart();
    if (first.is(ScriptParser.RULE_name)) {
      return metaProperty(phrase, "target");
    }
    Node callee = chain(first);
    if (first.firstPart().firstPart().is(ScriptParser.RULE_importExpression)
        && first.firstPart().lastToken().is(")")) {
      throw new Refusal("`new` cannot be used on `import()`", first);
    }
    List<Node> children = new ArrayList<>();
    addCallee(callee, children);
    if (first.sibling != null) {
      children.addAll(tree.parts(first.sibling, Role.ARGUMENT));
    }
    return tree.node(Kind.NEW, phrase, "", children);
  }

  private Node importExpression(Phrase phrase) {
    if (phrase.firstPart().is(ScriptParser.RULE_arguments)) {
      return tree.node(Kind.IMPORT_CALL, phrase, Role.ARGUMENT);
    }
    Phrase link = phrase.outer().sibling;
    boolean defers = phrase.lastToken().is("defer") && link != null && link.firstToken().is("(");
    return metaProperty(phrase, defers ? "defer" : "meta");
  }

  private Node metaProperty(Phrase phrase, String name) {
    String keyword = phrase.firstToken().spelling;
    if (!phrase.lastToken().is(name)) {
      throw new Refusal("expected `" + name + "` after `" + keyword + ".`", phrase.lastToken());
    }
    return tree.leaf(Kind.META_PROPERTY, phrase, keyword + "." + name);
  }

  private Node keyword(Phrase phrase) {
    Lexeme token = phrase.firstToken();
    return switch (token.spelling) {
      case "this" -> tree.leaf(Kind.THIS, phrase, "");
      case "super" -> tree.leaf(Kind.SUPER, phrase, "");
      case "null" -> tree.leaf(Kind.NULL, phrase, "");
      case "true", "false" -> tree.leaf(Kind.BOOLEAN, phrase, token.spelling);
      default -> tree.leaf(Kind.NAME, phrase, tree.literals.name(token));
    };
  }

  private Node untaggedTemplate(Phrase phrase) {
    Node template = tree.node(Kind.TEMPLATE, phrase, Role.ITEM);
    for (int i = 0; i < template.children().size(); i += 2) {
      tree.literals.checkChunk(template.children().get(i));
    }
    return template;
  }

  private Node chunk(Lexeme token, String closer) {
    int start = token.start + 1;
    int end = token.end - closer.length();
    return new Node(Kind.TEMPLATE_CHUNK, start, end, tree.text.substring(start, end), 0, List.of());
  }

  private Node spread(Phrase phrase) {
    Node spread = tree.node(Kind.SPREAD, phrase, Role.VALUE);
    if (phrase.precedesComma()) {
      tree.patterns.noteCommaAfter(spread);
    }
    return spread;
  }

  private Node property(Phrase phrase) {
    Phrase key = phrase.firstPart();
    Phrase last = phrase.lastPart();
    if (last.is(ScriptParser.RULE_body)) {
      return tree.functions.callable(Kind.METHOD, phrase);
    }
    FunctionBuilder.checkNoMethodMarks(phrase);
    if (last.is(ScriptParser.RULE_assignment)) {
      return tree.node(Kind.PROPERTY, phrase, Role.VALUE);
    }
    if (!key.firstToken().isWord) {
      throw new Refusal("expected `:` and a value after this key", key);
    }
    Node name = tree.build(key).as(Role.KEY);
    Node value = tree.leaf(Kind.IDENTIFIER, key, name.text());
    if (last != key) {
      value =
          TreeBuilder.spanning(
              Kind.DEFAULTED, "", value.as(Role.TARGET), tree.build(last).as(Role.VALUE));
    }
    List<Node> children = List.of(name, value.as(Role.VALUE));
    return new Node(Kind.PROPERTY, phrase.from(), phrase.to(), "", Flag.SHORTHAND.bit(), children);
  }

  private Node parenthesized(Phrase phrase) {
    List<Node> items = new ArrayList<>(1);
    for (Phrase item = phrase.head; item != null; item = item.sibling) {
      if (item.flags != 0 || item.head != item.tail) {
        throw needsArrow(phrase);
      }
      items.add(tree.build(item.firstPart()).as(Role.ITEM));
    }
    if (items.isEmpty() || phrase.lastPart().precedesComma()) {
      throw needsArrow(phrase);
    }
    Node value =
        items.size() == 1
            ? items.get(0)
            : new Node(Kind.SEQUENCE, items.get(0).start(), phrase.lastPart().to(), "", 0, items);
    return tree.node(Kind.PARENTHESIZED, phrase, "", List.of(value.as(Role.VALUE)));
  }

  private static Refusal needsArrow(Phrase parameters) {
    return new Refusal("expected `=>` after these parameters", parameters);
  }
}
