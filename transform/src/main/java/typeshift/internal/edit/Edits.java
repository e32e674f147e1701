package typeshift.internal.edit;

import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * Makes edits. Each is type-only and owned by the node that it was given, until {@link
 * Edit#atRunTime} or {@link Edit#ownedBy} says otherwise.
 *
 * <p>Text that is inserted as lines has no final line break; one at its start or end asks for a
 * blank line there.
 */
public final class Edits {
  private Edits() {}

  /** Types a parameter, declarator, field or catch clause, or replaces the type that it has. */
  public static Edit annotate(Node holder, boolean optional, String type) {
    Node target = holder.child(holder.is(Kind.FIELD) ? Role.KEY : Role.TARGET);
    Node written = holder.find(Role.TYPE);
    String mark =
        optional || holder.has(Flag.OPTIONAL) ? "?" : holder.has(Flag.DEFINITE) ? "!" : "";
    if (written != null || holder.has(Flag.OPTIONAL)) {
      int end = written != null ? written.end() : Spacing.skip(holder.file(), target.end()) + 1;
      return replace(holder, target.end(), end, mark + ": " + type).as(Edit.Purpose.ANNOTATION);
    }
    // A type must not run into the `=` of `options= {}`.
    String text = holder.file().text();
    String gap = text.startsWith("= ", target.end()) ? " " : "";
    return annotation(target, mark + ": " + type + gap).ownedBy(holder);
  }

  /** Types a declarator or field that is assigned where tsc cannot see it: {@code x!: T}. */
  public static Edit annotateDefinite(Node holder, String type) {
    Node target = holder.child(holder.is(Kind.FIELD) ? Role.KEY : Role.TARGET);
    Node written = holder.find(Role.TYPE);
    return written != null
        ? replace(holder, target.end(), written.end(), "!: " + type).as(Edit.Purpose.ANNOTATION)
        : annotation(target, "!: " + type).ownedBy(holder);
  }

  /** Gives a function its result type, or replaces the one that it has. */
  public static Edit result(Node function, String type) {
    Node written = function.find(Role.TYPE);
    Edit edit =
        written != null
            ? replace(written, type).as(Edit.Purpose.ANNOTATION)
            : annotation(function.child(Role.PARAMETERS), ": " + type);
    return edit.ownedBy(function);
  }

  /** Gives a function or a class type parameters, listed without their angle brackets. */
  public static Edit typeParameters(Node holder, String list) {
    Edit edit;
    if (holder.kind().isClass()) {
      Node name = holder.find(Role.NAME);
      int offset = name != null ? name.end() : holder.start() + "class".length();
      edit = insert(holder, offset, "<" + list + ">");
    } else {
      // Where JSX is allowed, a lone <T> before an arrow opens an element.
      boolean likeTag =
          holder.is(Kind.ARROW) && list.matches("\\w+( = \\w+)?") && mayHoldJsx(holder.file());
      edit = before(holder.child(Role.PARAMETERS), "<" + list + (likeTag ? ",>" : ">"));
    }
    return edit.as(Edit.Purpose.ANNOTATION).ownedBy(holder);
  }

  private static boolean mayHoldJsx(SourceFile file) {
    return file.dialect() == Dialect.TSX
        || file.path().toString().matches(".*\\.(jsx|[cm][jt]s)")
        || file.text().contains("/>")
        || file.text().contains("</");
  }

  /** Gives a call or {@code new} type arguments, listed without their angle brackets. */
  public static Edit typeArguments(Node call, String list) {
    Node callee = call.child(Role.CALLEE);
    String text = "<" + list + ">";
    Edit edit =
        call.has(Flag.OPTIONAL)
            ? insert(call, Spacing.skip(call.file(), callee.end()) + "?.".length(), text)
            : after(callee, text);
    return edit.as(Edit.Purpose.ANNOTATION).ownedBy(call);
  }

  /**
   * Adds parameters before the author's, as {@code this: T}, and after them; either may be empty.
   * Any but {@code this} changes the running code.
   */
  public static Edit parameters(Node function, String first, String last) {
    Node list = function.child(Role.PARAMETERS);
    return around(Edit.Form.PARAMETERS, list, first, last, Edit.Purpose.ANNOTATION)
        .ownedBy(function);
  }

  /** Casts an expression. Of several casts of one expression, the earlier applies first. */
  public static Edit cast(Node expression, String type) {
    return around(Edit.Form.CAST, expression, "", " as " + type, Edit.Purpose.CAST);
  }

  /**
   * Whether a cast can stand there. It cannot inside an optional chain, which its parentheses would
   * end, nor on a tag's name; the rewriter drops such a cast.
   */
  public static boolean canCast(Node expression) {
    return Operands.canCast(expression);
  }

  public static Edit satisfies(Node expression, String type) {
    return around(Edit.Form.CAST, expression, "", " satisfies " + type, Edit.Purpose.ANNOTATION);
  }

  public static Edit nonNull(Node expression) {
    return around(Edit.Form.NON_NULL, expression, "", "!", Edit.Purpose.CAST);
  }

  /** Silences tsc on the line of the offset, with {@code @ts-expect-error} and then the text. */
  public static Edit suppress(SourceFile file, int offset, String text) {
    Node node = file.nodeAt(offset);
    return new Edit(
        Edit.Form.SUPPRESS, node, offset, offset, "", text, Edit.Purpose.SUPPRESSION, node, null);
  }

  /** Lines above the statement or class member that holds the node, and above its comments. */
  public static Edit above(Node node, String lines) {
    return lines(Edit.Form.ABOVE, Statements.holding(node), lines).ownedBy(node);
  }

  /** Lines below the statement or class member that holds the node. */
  public static Edit below(Node node, String lines) {
    return lines(Edit.Form.BELOW, Statements.holding(node), lines).ownedBy(node);
  }

  /**
   * The first members of a class, or the first statements of a block or function, after its
   * directives. An arrow whose body is an expression gains a block.
   */
  public static Edit first(Node container, String lines) {
    boolean hasBody = container.kind().isClass() || container.kind().isFunction();
    Node body = hasBody ? container.child(Role.BODY) : container;
    Edit.Form form = body.is(Kind.PROGRAM) ? Edit.Form.TOP : Edit.Form.FIRST;
    return lines(form, body, lines).ownedBy(container);
  }

  /** Lines at the top of the file, after its shebang, its header comments and its directives. */
  public static Edit top(SourceFile file, String lines) {
    return lines(Edit.Form.TOP, file.root(), lines);
  }

  /** Lines at the end of the file. */
  public static Edit bottom(SourceFile file, String lines) {
    return lines(Edit.Form.BOTTOM, file.root(), lines);
  }

  public static Edit before(Node node, String text) {
    return wrap(node, text, "");
  }

  public static Edit after(Node node, String text) {
    return wrap(node, "", text);
  }

  /** Surrounds a node, outside its casts and outside the wraps that come earlier in the list. */
  public static Edit wrap(Node node, String opening, String closing) {
    return around(Edit.Form.WRAP, node, opening, closing, Edit.Purpose.ANNOTATION);
  }

  /** Inserts at an offset within the node. */
  public static Edit insert(Node node, int offset, String text) {
    return new Edit(
        Edit.Form.INSERT, node, offset, offset, "", text, Edit.Purpose.ANNOTATION, node, null);
  }

  /** Replaces a node. A shorthand property keeps its key. */
  public static Edit replace(Node node, String text) {
    return replace(node, node.start(), node.end(), text);
  }

  /**
   * Replaces a span. If that is declared to change the running code, it may change all the node.
   */
  public static Edit replace(Node node, int start, int end, String text) {
    return new Edit(
        Edit.Form.REPLACE, node, start, end, "", text, Edit.Purpose.COMPATIBILITY, node, null);
  }

  /** Replaces a span with text that is written as it is, whatever the file's habits. */
  public static Edit respell(Node node, int start, int end, String text) {
    return new Edit(
        Edit.Form.RESPELL, node, start, end, "", text, Edit.Purpose.COMPATIBILITY, node, null);
  }

  private static Edit annotation(Node node, String text) {
    return around(Edit.Form.ANNOTATE, node, "", text, Edit.Purpose.ANNOTATION);
  }

  private static Edit lines(Edit.Form form, Node node, String lines) {
    return around(form, node, "", lines, Edit.Purpose.DECLARATION);
  }

  private static Edit around(
      Edit.Form form, Node node, String opening, String text, Edit.Purpose purpose) {
    return new Edit(form, node, node.start(), node.end(), opening, text, purpose, node, null);
  }
}
