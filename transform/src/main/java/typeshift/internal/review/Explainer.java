package typeshift.internal.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.review.Remark.Topic;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Says why the things at a place in the original have their types. */
public final class Explainer {
  private static final Set<Kind> EXPRESSIONS =
      EnumSet.of(
          Kind.IDENTIFIER,
          Kind.THIS,
          Kind.MEMBER,
          Kind.INDEX,
          Kind.CALL,
          Kind.NEW,
          Kind.OBJECT,
          Kind.ARRAY,
          Kind.STRING,
          Kind.NUMBER,
          Kind.BOOLEAN,
          Kind.NULL,
          Kind.REGEX,
          Kind.TEMPLATE,
          Kind.AWAIT,
          Kind.BINARY,
          Kind.UNARY,
          Kind.CONDITIONAL);

  private final Solution solution;
  private final Unit unit;
  private final Reviewer reviewer;
  private final List<Remark> written;

  /** Explains one file of a project that has been migrated in memory. */
  public Explainer(Stages stages, Unit unit) {
    this.solution = stages.solution();
    this.unit = unit;
    this.reviewer = new Reviewer(stages);
    FileReview review = reviewer.file(unit);
    this.written = review == null ? List.of() : review.remarks();
  }

  /**
   * What is written on the line and what it declares; failing that, the first name that it uses.
   */
  public List<Remark> line(int line) {
    List<Remark> remarks =
        new ArrayList<>(written.stream().filter(it -> it.place().line() == line).toList());
    List<Node> names =
        unit.syntax().nodes().stream()
            .filter(
                node ->
                    (node.is(Kind.IDENTIFIER) || node.is(Kind.THIS))
                        && placeOf(node).line() == line)
            .toList();
    for (Node name : names) {
      Symbol symbol = unit.bindings().symbolOf(name);
      if (symbol != null && symbol.declaration() == name && writtenOn(name).isEmpty()) {
        remarks.addAll(about(name));
      }
    }
    if (remarks.isEmpty() && !names.isEmpty()) {
      return about(names.get(0));
    }
    remarks.sort(Comparator.comparingInt(remark -> remark.place().column()));
    return remarks;
  }

  /** The name or expression at the place. */
  public List<Remark> point(int line, int column) {
    Node node = unit.syntax().nodeAt(reviewer.originals.offsetOf(unit.syntax(), line, column));
    if (node.is(Kind.NAME)) {
      Node value = node.parent().is(Kind.PROPERTY) ? node.parent().find(Role.VALUE) : null;
      node = value != null ? value : node.parent();
    }
    return EXPRESSIONS.contains(node.kind()) || node.kind().isFunction() ? about(node) : line(line);
  }

  private List<Remark> about(Node node) {
    List<Remark> own = writtenOn(node);
    if (!own.isEmpty()) {
      return own;
    }
    Symbol symbol = node.is(Kind.IDENTIFIER) ? unit.bindings().symbolOf(node) : null;
    boolean isDeclared = symbol != null && symbol.declarations().contains(node);
    if (isDeclared && node.parent().kind().isFunction()) {
      return about(node.parent());
    }
    String claim =
        node.kind().isFunction()
            ? " returns " + spelled(solution.signatureOf(node).result())
            : " is "
                + spelled(
                    symbol != null && isDeclared ? solution.typeOf(symbol) : solution.typeAt(node));
    List<Message.Note> reasons = new ArrayList<>(reviewer.reasons.of(node, node));
    if (isDeclared || node.kind().isFunction()) {
      reasons.add(new Message.Note("nothing is added here, since tsc needs no more", null));
    }
    Remark remark =
        new Remark(
            Topic.TYPE, EditRemarks.describe(node) + claim, placeOf(node), List.of(), reasons);
    List<Remark> declared =
        symbol == null || isDeclared ? List.of() : writtenOn(symbol.declaration());
    return Stream.concat(
            Stream.of(remark), declared.stream().filter(it -> !it.title().equals(remark.title())))
        .toList();
  }

  private String spelled(Type type) {
    return EditRemarks.quoted(reviewer.spelling.spell(type), 200);
  }

  private Place placeOf(Node node) {
    return reviewer.originals.placeOf(node.kind().isFunction() ? EditRemarks.nameOf(node) : node);
  }

  private List<Remark> writtenOn(Node node) {
    return written.stream().filter(remark -> remark.place().equals(placeOf(node))).toList();
  }
}
