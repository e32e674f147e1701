package typeshift.internal.edit;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Places the edits that surround a node, with the punctuation that they need. */
final class InlinePlacer {
  private final Habits habits;
  private final List<Splice> splices;
  private final Set<Node> keyed = new HashSet<>();
  private final Set<Node> bracketed = new HashSet<>();
  private int layer;

  InlinePlacer(Habits habits, List<Splice> splices) {
    this.habits = habits;
    this.splices = splices;
  }

  /** Places all edits of one node, which come from the inside out. */
  void place(Node node, List<Edit> edits) {
    layer = 1;
    Edit lastCast = null;
    Edit lastAssertion = null;
    for (Edit edit : edits) {
      if (edit.form() == Edit.Form.NON_NULL || edit.form() == Edit.Form.CAST) {
        if (lastAssertion == null && Operands.isLoose(node, edit.form() == Edit.Form.NON_NULL)) {
          surround(node, "(", ")", edit);
        }
        surround(node, "", edit.text(), edit);
        lastCast = edit.form() == Edit.Form.CAST ? edit : null;
        lastAssertion = edit;
      }
    }
    if (lastCast != null && Operands.bindsTighterThanCast(node)) {
      surround(node, "(", ")", lastCast);
    }
    for (Edit edit : edits) {
      switch (edit.form()) {
        case PARAMETERS -> addParameters(node, edit);
        case ANNOTATE, WRAP -> surround(node, edit.opening(), edit.text(), edit);
        default -> {}
      }
    }
    Edit outermost = edits.get(edits.size() - 1);
    if (lastAssertion != null && Operands.needsHole(node)) {
      surround(node, "{", "}", outermost);
    }
    keepKey(node, outermost);
    bracketParameter(node.parent().is(Kind.PARAMETER) ? node.parent().parent() : node, outermost);
  }

  /** Spells out the key of a shorthand property whose value changes. */
  void keepKey(Node value, Edit edit) {
    Node property = Operands.shorthandOf(value);
    if (property != null && keyed.add(property)) {
      splices.add(Splice.opening(property, 0, property.child(Role.KEY).source() + ": ", edit));
    }
  }

  private void bracketParameter(Node list, Edit edit) {
    if (list.is(Kind.PARAMETER_LIST) && isBare(list) && bracketed.add(list)) {
      splices.add(Splice.opening(list, 0, "(", edit));
      splices.add(Splice.closing(list, 0, ")", edit));
    }
  }

  private static boolean isBare(Node list) {
    return list.file().text().charAt(list.start()) != '(';
  }

  private void addParameters(Node list, Edit edit) {
    List<Node> own = list.children();
    String first = adapt(edit.opening(), list);
    String last = adapt(edit.text(), list);
    if (own.isEmpty()) {
      // A second edit of an empty list must set itself off from the first.
      boolean isSecond = !bracketed.add(list);
      String both = first.isEmpty() || last.isEmpty() ? first + last : first + ", " + last;
      String text = !isSecond ? both : first.isEmpty() ? ", " + both : both + ", ";
      int offset = list.start() + 1;
      int rank = first.isEmpty() ? 1 : 0;
      splices.add(new Splice(offset, offset, text, Splice.Phase.INSERTION, rank, 0, edit));
      return;
    }
    if (!first.isEmpty()) {
      Node head = own.get(0);
      boolean ownLine = Spacing.opensLine(list.file().text(), head.start()) && !isBare(list);
      String gap = ownLine ? adapt(",\n", head) : ", ";
      splices.add(Splice.opening(head, Integer.MAX_VALUE, first + gap, edit));
    }
    if (!last.isEmpty()) {
      splices.add(Splice.closing(own.get(own.size() - 1), Integer.MAX_VALUE, ", " + last, edit));
    }
  }

  private void surround(Node node, String opening, String closing, Edit edit) {
    if (!opening.isEmpty()) {
      String gap = joinsWordBefore(node, opening) ? " " : "";
      splices.add(Splice.opening(node, layer, gap + adapt(opening, node), edit));
    }
    if (!closing.isEmpty()) {
      splices.add(Splice.closing(node, layer, adapt(closing, node), edit));
    }
    layer++;
  }

  /** As a name would in {@code return(value)}. */
  private static boolean joinsWordBefore(Node node, String opening) {
    return node.start() > 0
        && Character.isLetter(opening.charAt(0))
        && Character.isLetter(node.file().text().charAt(node.start() - 1));
  }

  private String adapt(String text, Node at) {
    return habits.adapt(text, habits.indentationAt(at.start()), habits.lineEndingAt(at.start()));
  }
}
