package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Builds functions, arrows, classes and their members, and follows where code becomes strict. */
final class FunctionBuilder {
  private static final int METHOD_MARKS =
      Flag.ASYNC.bit() | Flag.GENERATOR.bit() | Flag.GETTER.bit() | Flag.SETTER.bit();

  private final TreeBuilder tree;

  FunctionBuilder(TreeBuilder tree) {
    this.tree = tree;
  }

  Node function(Phrase phrase) {
    boolean declared = phrase.outer().is(ScriptParser.RULE_declaration);
    return callable(declared ? Kind.FUNCTION_DECLARATION : Kind.FUNCTION_EXPRESSION, phrase);
  }

  Node callable(Kind kind, Phrase phrase) {
    boolean outer = enterBody(phrase.lastPart());
    return leave(kind, phrase, tree.parts(phrase, Role.NAME), outer);
  }

  Node arrow(Phrase phrase) {
    boolean outer = enterBody(phrase.lastPart());
    Phrase head = phrase.firstPart();
    List<Node> children = new ArrayList<>();
    if (head.is(ScriptParser.RULE_signature)) {
      children.addAll(tree.parts(head));
    } else {
      children.add(reinterpretAsParameters(head).as(Role.PARAMETERS));
      if (head.following() != phrase.tail) {
        children.add(tree.build(head.following()).as(Role.TYPE));
      }
    }
    children.add(tree.build(phrase.lastPart()).as(Role.BODY));
    return leave(Kind.ARROW, phrase, children, outer);
  }

  /** Follows a directive in the body, and returns whether the code outside is strict. */
  private boolean enterBody(Phrase body) {
    boolean outer = tree.strict;
    Phrase block = body.is(ScriptParser.RULE_arrowBody) ? body.firstPart() : body;
    block = block.only(ScriptParser.RULE_block);
    tree.strict = outer || (block != null && tree.saysUseStrict(block.firstPart()));
    return outer;
  }

  private Node leave(Kind kind, Phrase phrase, List<Node> children, boolean outer) {
    int flags = phrase.flags | tree.strictFlag();
    tree.strict = outer;
    return new Node(kind, phrase.from(), phrase.to(), "", flags, children);
  }

  private Node reinterpretAsParameters(Phrase head) {
    Phrase list = head.only(ScriptParser.RULE_parenthesized);
    List<Node> parameters = new ArrayList<>();
    if (list != null) {
      for (Phrase item = list.head; item != null; item = item.sibling) {
        parameters.add(reinterpretAsParameter(item).as(Role.ITEM));
      }
      checkRestIsLast(list);
    } else if (head.only(ScriptParser.RULE_identifier) != null) {
      Node name = tree.build(head).as(Role.TARGET);
      parameters.add(tree.node(Kind.PARAMETER, head, "", List.of(name)).as(Role.ITEM));
    } else {
      throw new Refusal("expected a name or a list of parameters before `=>`", head);
    }
    return tree.node(Kind.PARAMETER_LIST, head, "", parameters);
  }

  private Node reinterpretAsParameter(Phrase item) {
    List<Node> children = tree.parts(item, Role.TARGET);
    Node target = children.get(0);
    if (children.size() == 1 && target.is(Kind.ASSIGNMENT) && target.text().equals("=")) {
      return tree.node(Kind.PARAMETER, item, "", target.children());
    }
    children.set(0, tree.patterns.convert(target).as(Role.TARGET));
    return tree.node(Kind.PARAMETER, item, "", children);
  }

  Node parameters(Phrase phrase) {
    checkRestIsLast(phrase);
    return tree.node(Kind.PARAMETER_LIST, phrase, Role.ITEM);
  }

  private void checkRestIsLast(Phrase list) {
    for (Phrase item = list.head; item != null; item = item.sibling) {
      // Declarations may end the list with a comma.
      if (item.has(Flag.REST)
          && (item.sibling != null || (item.precedesComma() && !tree.typeScript))) {
        throw new Refusal("nothing can follow a rest parameter", item);
      }
    }
  }

  Node classDefinition(Phrase phrase) {
    boolean outer = tree.strict;
    tree.strict = true;
    List<Node> children = new ArrayList<>();
    for (Node child : tree.parts(phrase, Role.NAME)) {
      if (child.is(Kind.INSTANTIATION)) {
        children.add(child.child(Role.VALUE).as(Role.EXTENDS));
        children.add(child.child(Role.TYPE_ARGUMENTS));
      } else {
        children.add(child);
      }
    }
    tree.strict = outer;
    boolean declared = phrase.outer().is(ScriptParser.RULE_declaration);
    return tree.node(
        declared ? Kind.CLASS_DECLARATION : Kind.CLASS_EXPRESSION, phrase, "", children);
  }

  Node classMember(Phrase phrase) {
    Phrase last = phrase.lastPart();
    if (last.is(ScriptParser.RULE_body)) {
      if (phrase.flags != Flag.STATIC.bit() || phrase.head != last) {
        throw new Refusal("expected a member but found `{`", last.firstToken());
      }
      return tree.node(Kind.STATIC_BLOCK, phrase);
    }
    if (last.is(ScriptParser.RULE_indexSignature)) {
      return tree.node(Kind.INDEX_SIGNATURE, phrase, Role.KEY);
    }
    if (last.is(ScriptParser.RULE_implementation)) {
      boolean constructs =
          !phrase.has(Flag.STATIC) && isConstructorKey(phrase.find(ScriptParser.RULE_key));
      return callable(constructs ? Kind.CONSTRUCTOR : Kind.METHOD, phrase);
    }
    checkNoMethodMarks(phrase);
    return tree.node(Kind.FIELD, phrase);
  }

  private boolean isConstructorKey(@Nullable Phrase key) {
    return key != null && !key.firstToken().is("[") && tree.build(key).text().equals("constructor");
  }

  static void checkNoMethodMarks(Phrase member) {
    if ((member.flags & METHOD_MARKS) != 0) {
      throw new Refusal("expected `(` after the name of this method", member);
    }
  }
}
