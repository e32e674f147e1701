package typeshift.internal.rework;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.output.Fingerprint;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * A piece of TypeScript other than a slot's type, as it is known again in a later run: by what it
 * says and where, and not by its line or its layout.
 *
 * @param key a digest of the piece and of the function that holds it
 * @param context a digest of its statement, which tells like pieces apart
 */
record Trait(Form form, Node node, String key, String context) {
  /** What the node is. */
  enum Form {
    /** A chain of casts, or a {@code !}. */
    ASSERTION,
    /** The declarator of a constant that holds another variable. */
    SECOND_NAME,
    /** Those that only an assertion of their content needs. */
    PARENTHESES,
    /** What has the form of a conversion that typeshift writes out. */
    CONVERSION,
    TYPE_ARGUMENTS,
    TYPE_PARAMETERS,
    DECLARATION,
    /** The name in an import or export of a type. */
    LINK
  }

  /** Enough of an expression to know it by, and a bound on the work for each piece. */
  private static final int NODES = 24;

  String id() {
    return key + "." + context;
  }

  static List<Trait> in(SourceFile file, SlotNames names) {
    List<Trait> all = new ArrayList<>();
    file.root()
        .walk(
            node -> {
              Form form = formOf(node);
              if (form != null) {
                all.add(of(form, node, names, it -> it));
              }
              return node.role() != Role.TYPE;
            });
    return all;
  }

  /** This as it would be known if its types were spelled otherwise. */
  Trait respelled(SlotNames names, UnaryOperator<String> spelling) {
    return of(form, node, names, spelling);
  }

  private static Trait of(Form form, Node node, SlotNames names, UnaryOperator<String> spelling) {
    String key = keyIn(names.scopeOf(node), form, keyOf(form, node, spelling));
    return new Trait(form, node, key, digest(contextOf(form, node, spelling), 4));
  }

  private static String keyIn(String scope, Form form, String text) {
    return digest(form + scope + " " + text, 6);
  }

  /** The key that a conversion will have once it is written. */
  static String keyOf(Choice.Conversion planned, SlotNames names) {
    Node value = planned.node();
    return keyIn(names.scopeOf(value), Form.CONVERSION, ConversionEdits.keyOf(planned, value));
  }

  private static @Nullable Form formOf(Node node) {
    Node parent = node.parent();
    return switch (node.kind()) {
      case AS, NON_NULL -> AssertionEdits.is(node) ? Form.ASSERTION : null;
      case PARENTHESIZED -> AssertionEdits.isNeedlessAlone(node) ? Form.PARENTHESES : null;
      case CALL, BINARY -> ConversionEdits.is(node) ? Form.CONVERSION : null;
      case DECLARATOR -> isSecondName(node) ? Form.SECOND_NAME : null;
      case TYPE_ARGUMENT_LIST -> parent.is(Kind.NEW) ? Form.TYPE_ARGUMENTS : null;
      case TYPE_PARAMETER_LIST -> parent.kind().isFunction() ? Form.TYPE_PARAMETERS : null;
      case INTERFACE, TYPE_ALIAS ->
          SyntaxQuestions.withExport(node).parent().is(Kind.PROGRAM) ? Form.DECLARATION : null;
      case IMPORT_EQUALS -> node.has(Flag.TYPE_ONLY) ? Form.LINK : null;
      case IMPORT_NAMED, IMPORT_DEFAULT, EXPORT_NAMED ->
          parent.has(Flag.TYPE_ONLY) && (parent.is(Kind.IMPORT) || parent.find(Role.SOURCE) == null)
              ? Form.LINK
              : null;
      default -> null;
    };
  }

  private static boolean isSecondName(Node declarator) {
    Node value = declarator.find(Role.VALUE);
    return value != null
        && SlotNames.bare(value).is(Kind.IDENTIFIER)
        && declarator.child(Role.TARGET).is(Kind.IDENTIFIER)
        && declarator.parent().text().equals("const")
        && declarator.parent().children().size() == 1
        && declarator.parent().role() == Role.ITEM;
  }

  /** The name that a declaration or a link has in its file. */
  String name() {
    return nameOf(node);
  }

  private static String nameOf(Node node) {
    return node.child(node.is(Kind.EXPORT_NAMED) ? Role.VALUE : Role.NAME).text();
  }

  private static String keyOf(Form form, Node node, UnaryOperator<String> spelling) {
    return switch (form) {
      case ASSERTION ->
          outline(node, NODES)
              + (node.is(Kind.AS)
                  ? StatedType.canonical(spelling.apply(node.child(Role.TYPE).source()))
                  : "!");
      case CONVERSION -> ConversionEdits.keyOf(ConversionEdits.choiceOf(node), node);
      case SECOND_NAME, PARENTHESES -> outline(node, NODES);
      case TYPE_ARGUMENTS, TYPE_PARAMETERS -> StatedType.canonical(spelling.apply(node.source()));
      case DECLARATION, LINK -> node.kind() + spelling.apply(nameOf(node));
    };
  }

  private static String contextOf(Form form, Node node, UnaryOperator<String> spelling) {
    return switch (form) {
      case DECLARATION -> StatedType.canonical(spelling.apply(node.source()));
      case LINK, SECOND_NAME, PARENTHESES, TYPE_PARAMETERS -> "";
      case ASSERTION, CONVERSION, TYPE_ARGUMENTS -> outline(statementOf(node), NODES);
    };
  }

  private static Node statementOf(Node node) {
    Node at = node;
    for (int i = 0;
        i < NODES && !at.parent().is(Kind.BLOCK) && !at.parent().is(Kind.PROGRAM);
        i++) {
      at = at.parent();
    }
    return at;
  }

  /** The same for an expression in parentheses as for a cast of it. */
  static String operandKey(Node expression) {
    return outline(expression, NODES);
  }

  /** The first nodes of the running code. */
  private static String outline(Node node, int budget) {
    StringBuilder text = new StringBuilder();
    outline(node, budget, text);
    return text.toString();
  }

  private static int outline(Node node, int budget, StringBuilder text) {
    Node bare = SlotNames.bare(node);
    text.append(bare.kind()).append(' ').append(bare.is(Kind.JSX_TEXT) ? "" : bare.text());
    int left = budget - 1;
    for (int i = 0; i < bare.children().size() && left > 0; i++) {
      Node child = bare.children().get(i);
      boolean isType =
          child.role() == Role.TYPE
              || child.role() == Role.TYPE_ARGUMENTS
              || child.role() == Role.TYPE_PARAMETERS;
      left = isType ? left : outline(child, left, text);
    }
    return left;
  }

  /** A digest of all that a file says, which comments and layout do not change. */
  static String digestOf(SourceFile file) {
    StringBuilder text = new StringBuilder();
    for (Node node : file.nodes()) {
      if (!node.is(Kind.PARENTHESIZED) && !node.is(Kind.EMPTY) && !node.is(Kind.JSX_TEXT)) {
        text.append(node.kind()).append(node.has(Flag.OPTIONAL) ? '?' : ' ').append(node.text());
      }
    }
    return digest(text.toString(), 12);
  }

  private static String digest(String text, int length) {
    return Fingerprint.of(text).substring(0, length);
  }
}
