package typeshift.internal.plan.draft;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.edit.Edit;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.naming.Ledger;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** The edits of one file in one round. Text is in the house style, which the rewriter adapts. */
public final class Sheet {
  private final Choices choices;
  private final Ledger ledger;
  private final List<Edit> edits = new ArrayList<>();

  Sheet(Choices choices, Ledger ledger) {
    this.choices = choices;
    this.ledger = ledger;
  }

  /** The choices of all files, as repaired. */
  public Choices choices() {
    return choices;
  }

  /** A writer for the place of the node. What it names is declared and imported. */
  public TypeWriter writerAt(Node at) {
    return ledger.writerAt(at);
  }

  /** The text of a type at the place of the node. */
  public String text(Type type, Node at) {
    return writerAt(at).text(type, SyntaxQuestions.nameOf(at));
  }

  public void add(Edit edit) {
    edits.add(edit);
  }

  List<Edit> edits() {
    return edits;
  }
}
