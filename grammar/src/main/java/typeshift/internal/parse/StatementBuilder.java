package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Builds statements and variables. */
final class StatementBuilder {
  private final TreeBuilder tree;

  StatementBuilder(TreeBuilder tree) {
    this.tree = tree;
  }

  @Nullable Node build(Phrase phrase) {
    return switch (phrase.getRuleIndex()) {
      case ScriptParser.RULE_block -> tree.node(Kind.BLOCK, phrase, Role.ITEM);
      case ScriptParser.RULE_labelled -> tree.node(Kind.LABELLED, phrase, Role.BODY);
      case ScriptParser.RULE_emptyStatement -> tree.node(Kind.EMPTY, phrase);
      case ScriptParser.RULE_debuggerStatement -> tree.node(Kind.DEBUGGER, phrase);
      case ScriptParser.RULE_expressionStatement ->
          tree.node(Kind.EXPRESSION_STATEMENT, phrase, Role.VALUE);
      case ScriptParser.RULE_ifStatement -> ifChain(phrase);
      case ScriptParser.RULE_forStatement -> forLoop(phrase);
      case ScriptParser.RULE_whileStatement -> tree.node(Kind.WHILE, phrase, Role.TEST, Role.BODY);
      case ScriptParser.RULE_doStatement -> tree.node(Kind.DO_WHILE, phrase, Role.BODY, Role.TEST);
      case ScriptParser.RULE_switchStatement ->
          tree.node(Kind.SWITCH, phrase, Role.VALUE, Role.ITEM);
      case ScriptParser.RULE_switchCase -> tree.node(Kind.CASE, phrase, Role.ITEM);
      case ScriptParser.RULE_jump ->
          tree.leaf(
              phrase.firstToken().is("break") ? Kind.BREAK : Kind.CONTINUE,
              phrase,
              phrase.head == null ? "" : tree.publicName(phrase.head));
      case ScriptParser.RULE_returnStatement -> tree.node(Kind.RETURN, phrase, Role.VALUE);
      case ScriptParser.RULE_throwStatement -> tree.node(Kind.THROW, phrase, Role.VALUE);
      case ScriptParser.RULE_tryStatement -> tryStatement(phrase);
      case ScriptParser.RULE_catchClause -> tree.node(Kind.CATCH, phrase, Role.BODY);
      case ScriptParser.RULE_withStatement -> tree.node(Kind.WITH, phrase, Role.OBJECT, Role.BODY);
      case ScriptParser.RULE_variableStatement ->
          TreeBuilder.widen(variables(phrase.firstPart()), phrase);
      case ScriptParser.RULE_variables -> variables(phrase);
      case ScriptParser.RULE_declarator -> tree.node(Kind.DECLARATOR, phrase);
      case ScriptParser.RULE_target -> tree.patterns.convert(tree.build(phrase.firstPart()));
      default -> null;
    };
  }

  private Node variables(Phrase phrase) {
    String keyword = phrase.firstToken().is("await") ? "await using" : phrase.firstToken().spelling;
    return tree.node(Kind.VARIABLES, phrase, keyword, tree.parts(phrase, Role.ITEM));
  }

  private Node ifChain(Phrase phrase) {
    List<Phrase> branches = new ArrayList<>();
    List<List<Node>> built = new ArrayList<>();
    Node rest = null;
    for (Phrase part = phrase.head; part != null; part = part.sibling) {
      if (part.is(ScriptParser.RULE_ifBranch)) {
        branches.add(part);
        built.add(tree.parts(part, Role.TEST, Role.THEN));
      } else {
        rest = tree.build(part);
      }
    }
    int last = branches.size() - 1;
    Node chain = branch(branches.get(last), built.get(last), rest);
    for (int i = last - 1; i >= 0; i--) {
      chain = branch(branches.get(i), built.get(i), chain);
    }
    return chain;
  }

  private static Node branch(Phrase branch, List<Node> children, @Nullable Node otherwise) {
    if (otherwise != null) {
      children.add(otherwise.as(Role.ELSE));
    }
    return new Node(Kind.IF, branch.from(), branch.outer().to(), "", 0, children);
  }

  private Node forLoop(Phrase phrase) {
    boolean of = phrase.find(ScriptParser.RULE_forOf) != null;
    if (phrase.has(Flag.DELEGATING) && !of) {
      throw new Refusal("`for await` needs `of`", phrase.firstToken());
    }
    if (!of && phrase.find(ScriptParser.RULE_forIn) == null) {
      return tree.node(Kind.FOR, phrase, Role.BODY);
    }
    Phrase head = phrase.firstPart();
    Lexeme first = head.firstToken();
    boolean loneAsync = first.is("async") && head.stop == first && !phrase.has(Flag.DELEGATING);
    if (of && first.isIdentifier() && (first.is("let") || loneAsync)) {
      throw new Refusal(
          "the target of `for...of` cannot start with `" + first.spelling + "`", first);
    }
    List<Node> children = tree.parts(phrase, Role.VALUE, Role.BODY);
    children.set(0, tree.patterns.convert(children.get(0)).as(Role.TARGET));
    return tree.node(of ? Kind.FOR_OF : Kind.FOR_IN, phrase, "", children);
  }

  private Node tryStatement(Phrase phrase) {
    if (phrase.head == phrase.tail) {
      throw new Refusal("`try` needs a `catch` or a `finally`", phrase.firstToken());
    }
    return tree.node(Kind.TRY, phrase, Role.BODY);
  }
}
