package typeshift.internal.edit;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/**
 * Checks that edits changed only types: the result, read as TypeScript and with its types erased,
 * must have the tree of the original, but where an edit declares a change.
 */
public final class Proof {
  /**
   * Where the result does not mean what the original did.
   *
   * @param offset in the original
   * @param suspect the edit closest to that place
   */
  public record Failure(int offset, String text, @Nullable Edit suspect) {}

  private final Rewritten result;

  /** The offsets in the original at which a declared change may start a node or take one away. */
  private final BitSet declared = new BitSet();

  private Proof(Rewritten result) {
    this.result = result;
    for (Edit edit : result.edits()) {
      if (!edit.isTypeOnly()) {
        switch (edit.form()) {
          case REPLACE, RESPELL -> declared.set(edit.node().start(), edit.node().end());
          case WRAP -> declared.set(edit.node().start());
          default -> {}
        }
      }
    }
  }

  /** Proves a result that is to be written under the given name; null if it holds. */
  public static @Nullable Failure check(Rewritten result, Path target) {
    Proof proof = new Proof(result);
    try {
      SourceFile original = result.original();
      Dialect dialect =
          !original.isEmbedded()
              ? Dialect.of(String.valueOf(target.getFileName()))
              : original.dialect() == Dialect.TSX || !original.nodes(Kind.JSX_ELEMENT).isEmpty()
                  ? Dialect.TSX
                  : Dialect.TYPESCRIPT;
      return proof.compare(Parser.parse(target, result.text(), dialect));
    } catch (SyntaxException e) {
      return proof.failure(e.start(), "the result is not TypeScript: " + e.getMessage());
    }
  }

  /** The offset at which JavaScript differs from TypeScript without its types; -1 if nowhere. */
  public static int firstDifference(SourceFile javaScript, SourceFile typeScript) {
    List<Erasure.Step> plain = Erasure.of(javaScript, node -> false);
    List<Erasure.Step> erased = Erasure.of(typeScript, node -> false);
    int alike = alikeAtStart(plain, erased);
    if (alike < plain.size()) {
      return plain.get(alike).node().start();
    }
    return alike == erased.size() ? -1 : javaScript.text().length();
  }

  private static int alikeAtStart(List<Erasure.Step> before, List<Erasure.Step> after) {
    int count = 0;
    while (count < Math.min(before.size(), after.size())
        && before.get(count).matches(after.get(count))) {
      count++;
    }
    return count;
  }

  private @Nullable Failure compare(SourceFile parsed) {
    List<Erasure.Step> before = Erasure.of(result.original(), node -> declared.get(node.start()));
    List<Erasure.Step> after = Erasure.of(parsed, this::isDeclared);
    int alike = alikeAtStart(before, after);
    if (alike < after.size()) {
      return failure(after.get(alike).node().start(), "this code would run differently");
    } else if (alike < before.size()) {
      Node lost = before.get(alike).node();
      return failure(result.resultOffset(lost.start()), "the result lacks this code");
    }
    return null;
  }

  private boolean isDeclared(Node node) {
    Edit writer = result.editAt(node.start());
    // The semicolon that ends a new statement may be the one that guarded the author's next.
    int end = Statements.visibleEnd(node);
    if (writer != null && result.isNew(node.start(), end)) {
      return !writer.isTypeOnly() || declared.get(result.originalOffset(node.start()));
    }
    return declared.get(result.originalOffset(node.start()));
  }

  private Failure failure(int resultOffset, String text) {
    int length = result.text().length();
    Edit suspect = null;
    for (int distance = 0; suspect == null && distance <= length; distance++) {
      suspect = result.editAt(Math.min(resultOffset + distance, length));
      if (suspect == null && distance <= resultOffset) {
        suspect = result.editAt(resultOffset - distance);
      }
    }
    return new Failure(result.originalOffset(resultOffset), text, suspect);
  }
}
