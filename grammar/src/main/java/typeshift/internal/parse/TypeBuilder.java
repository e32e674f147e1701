package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Builds types and their members. */
final class TypeBuilder {
  private static final Set<String> KEYWORDS =
      Set.of(
          "any",
          "unknown",
          "never",
          "void",
          "undefined",
          "null",
          "string",
          "number",
          "bigint",
          "boolean",
          "symbol",
          "object",
          "this",
          "const",
          "intrinsic");

  private final TreeBuilder tree;

  TypeBuilder(TreeBuilder tree) {
    this.tree = tree;
  }

  static boolean isKeyword(String word) {
    return KEYWORDS.contains(word);
  }

  @Nullable Node build(Phrase phrase) {
    return switch (phrase.getRuleIndex()) {
      case ScriptParser.RULE_type ->
          phrase.head == phrase.tail
              ? tree.build(phrase.firstPart())
              : tree.node(
                  Kind.CONDITIONAL_TYPE, phrase, Role.LEFT, Role.RIGHT, Role.THEN, Role.ELSE);
      case ScriptParser.RULE_predicate -> tree.node(Kind.TYPE_PREDICATE, phrase, Role.TYPE);
      case ScriptParser.RULE_functionType ->
          tree.node(
              phrase.firstToken().isWord ? Kind.CONSTRUCTOR_TYPE : Kind.FUNCTION_TYPE,
              phrase,
              Role.TYPE);
      case ScriptParser.RULE_unionType ->
          phrase.head == phrase.tail ? operand(phrase.firstPart()) : union(phrase);
      case ScriptParser.RULE_typeOperand -> operand(phrase);
      case ScriptParser.RULE_typeOperation ->
          tree.node(
              Kind.TYPE_OPERATOR,
              phrase,
              phrase.firstToken().spelling,
              tree.parts(phrase, Role.TYPE));
      case ScriptParser.RULE_inferType -> tree.node(Kind.INFER_TYPE, phrase, Role.CONSTRAINT);
      case ScriptParser.RULE_typeReference ->
          phrase.start == phrase.stop && isKeyword(phrase.firstToken().spelling)
              ? tree.leaf(Kind.KEYWORD_TYPE, phrase, phrase.firstToken().spelling)
              : tree.node(Kind.TYPE_REFERENCE, phrase, Role.NAME);
      case ScriptParser.RULE_typeName -> tree.leaf(Kind.TYPE_NAME, phrase, dotted(phrase));
      case ScriptParser.RULE_literalType ->
          tree.node(Kind.LITERAL_TYPE, phrase, "", List.of(literal(phrase).as(Role.VALUE)));
      case ScriptParser.RULE_templateType -> tree.node(Kind.TEMPLATE_TYPE, phrase, Role.ITEM);
      case ScriptParser.RULE_typeQuery -> query(phrase);
      case ScriptParser.RULE_importType -> tree.node(Kind.IMPORT_TYPE, phrase, Role.NAME);
      case ScriptParser.RULE_tupleType -> tree.node(Kind.TUPLE_TYPE, phrase, Role.ITEM);
      case ScriptParser.RULE_tupleElement -> tree.node(Kind.TUPLE_ELEMENT, phrase, Role.TYPE);
      case ScriptParser.RULE_parenthesizedType ->
          tree.node(Kind.PARENTHESIZED_TYPE, phrase, Role.TYPE);
      case ScriptParser.RULE_objectType -> tree.node(Kind.OBJECT_TYPE, phrase, Role.ITEM);
      case ScriptParser.RULE_typeMember -> tree.node(memberKind(phrase), phrase, Role.KEY);
      case ScriptParser.RULE_mappedType ->
          tree.node(Kind.MAPPED_TYPE, phrase, Role.CONSTRAINT, Role.KEY);
      case ScriptParser.RULE_typeParameters ->
          tree.node(Kind.TYPE_PARAMETER_LIST, phrase, Role.ITEM);
      case ScriptParser.RULE_typeParameter -> tree.node(Kind.TYPE_PARAMETER, phrase, Role.TYPE);
      case ScriptParser.RULE_typeArguments -> tree.node(Kind.TYPE_ARGUMENT_LIST, phrase, Role.ITEM);
      default -> null;
    };
  }

  private Node union(Phrase phrase) {
    List<Node> alternatives = new ArrayList<>();
    List<Node> factors = new ArrayList<>();
    int start = -1;
    for (Phrase part = phrase.head; part != null; part = part.sibling) {
      boolean joiner = part.is(ScriptParser.RULE_typeJoiner);
      if (!joiner || !part.firstToken().is("|")) {
        start = start < 0 ? part.from() : start;
        if (!joiner) {
          factors.add(operand(part).as(Role.ITEM));
        }
      } else if (!factors.isEmpty()) {
        alternatives.add(intersection(start, factors));
        factors.clear();
        start = -1;
      }
    }
    alternatives.add(intersection(start, factors));
    return alternatives.size() == 1 && !phrase.firstToken().is("|")
        ? alternatives.get(0)
        : tree.node(Kind.UNION_TYPE, phrase, "", alternatives);
  }

  private static Node intersection(int start, List<Node> factors) {
    Node last = factors.get(factors.size() - 1);
    return last.start() == start
        ? last
        : new Node(Kind.INTERSECTION_TYPE, start, last.end(), "", 0, factors).as(Role.ITEM);
  }

  private Node operand(Phrase phrase) {
    Node type = tree.build(phrase.firstPart());
    for (Phrase index = phrase.firstPart().sibling; index != null; index = index.sibling) {
      List<Node> children =
          index.head == null
              ? List.of(type.as(Role.TYPE))
              : List.of(type.as(Role.OBJECT), tree.build(index.head).as(Role.KEY));
      Kind kind = index.head == null ? Kind.ARRAY_TYPE : Kind.INDEXED_TYPE;
      type = new Node(kind, phrase.from(), index.to(), "", 0, children);
    }
    return type;
  }

  private String dotted(Phrase name) {
    String first = tree.literals.name(name.firstToken());
    if (name.head == null) {
      return first;
    }
    StringBuilder dotted = new StringBuilder(first);
    for (Phrase part = name.head; part != null; part = part.sibling) {
      dotted.append('.').append(tree.literals.name(part.firstToken()));
    }
    return dotted.toString();
  }

  private Node literal(Phrase phrase) {
    if (phrase.head == null) {
      return tree.leaf(Kind.BOOLEAN, phrase, phrase.firstToken().spelling);
    }
    return phrase.firstToken().is("-")
        ? tree.node(Kind.UNARY, phrase, "-", tree.parts(phrase, Role.OPERAND))
        : tree.build(phrase.head);
  }

  private Node query(Phrase phrase) {
    if (!phrase.firstPart().is(ScriptParser.RULE_importType)) {
      return tree.node(Kind.TYPE_QUERY, phrase, Role.NAME);
    }
    List<Node> children = tree.parts(phrase.firstPart(), Role.NAME);
    return new Node(Kind.IMPORT_TYPE, phrase.from(), phrase.to(), "", Flag.TYPEOF.bit(), children);
  }

  private static Kind memberKind(Phrase member) {
    Phrase first = member.firstPart();
    if (first.is(ScriptParser.RULE_indexSignature)) {
      return Kind.INDEX_SIGNATURE;
    }
    if (first.is(ScriptParser.RULE_signature)) {
      return member.firstToken().is("new") ? Kind.CONSTRUCT_SIGNATURE : Kind.CALL_SIGNATURE;
    }
    if (member.lastPart().is(ScriptParser.RULE_signature)) {
      return Kind.METHOD;
    }
    FunctionBuilder.checkNoMethodMarks(member);
    return Kind.FIELD;
  }
}
