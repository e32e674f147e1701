package typeshift.internal.plan.draft;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.edit.Edit;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.naming.Ledger;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** The edits of one file in one round. Text is in the house style, which the rewriter adapts. */
public final class Sheet {

  private final Ledger ledger;
  private final List<Edit> edits = new ArrayList<>();

  Sheet(Ledger ledger) {
    this.ledger = ledger;
  }

  /** The choices of all files, as repaired. */
  public Choices choices() {
    return ledger.choices();
  }

  /** A writer for the place of the node. What it names is declared and imported. */
  public TypeWriter writerAt(Node at) {
    return ledger.writerAt(at);
  }

  /** The text of a type at the place of the node. */
  public String text(Type type, Node at) {
    String holder = SyntaxQuestions.nameOf(at);
    boolean isNamed = at.is(Kind.IDENTIFIER) || at.is(Kind.MEMBER);
    return writerAt(at).text(type, holder.isEmpty() && isNamed ? at.text() : holder);
  }

  public void add(Edit edit) {
    edits.add(edit);
  }

  /** Runs a step, unless the last round did, and all that it read is still the same. */
  void piece(Object key, Runnable step) {
    List<Edit> written =
        ledger.piece(
            key,
            () -> {
              int start = edits.size();
              step.run();
              List<Edit> added = edits.subList(start, edits.size());
              List<Edit> kept = List.copyOf(added);
              added.clear();
              return kept;
            });
    for (int i = 0; i < written.size(); i++) {
      edits.add(written.get(i));
    }
  }

  List<Edit> edits() {
    return edits;
  }
}
