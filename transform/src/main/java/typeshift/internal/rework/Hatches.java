package typeshift.internal.rework;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.coverage.Coverage;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * How a result differs from the files on the disk in its casts, {@code !}, {@code any}s and
 * suppressions.
 *
 * @param gone how many of those on the disk it lacks
 * @param added how many others it has
 */
public record Hatches(int gone, int added) {
  /** Fewer new ones than this are the ordinary price of a type that the code does not prove. */
  private static final int CLASH = 3;

  /** Compares each file with its new text. */
  static Hatches between(Map<SourceFile, SourceFile> versions) {
    int gone = 0;
    int added = 0;
    for (Map.Entry<SourceFile, SourceFile> it : versions.entrySet()) {
      if (it.getKey() != it.getValue()) {
        Map<String, Integer> counts = new HashMap<>();
        in(it.getKey()).forEach(key -> counts.merge(key, -1, Integer::sum));
        in(it.getValue()).forEach(key -> counts.merge(key, 1, Integer::sum));
        for (int count : counts.values()) {
          gone += Math.max(0, -count);
          added += Math.max(0, count);
        }
      }
    }
    return new Hatches(gone, added);
  }

  private static List<String> in(SourceFile file) {
    List<String> keys = new ArrayList<>();
    for (Node node : file.nodes()) {
      if (AssertionEdits.is(node)) {
        // A chain of casts says that the types around it contradict each other.
        boolean isChain = node.is(Kind.AS) && node.child(Role.VALUE).is(Kind.AS);
        keys.addAll(Collections.nCopies(isChain ? CLASH : 1, Trait.operandKey(node)));
      } else if (node.is(Kind.KEYWORD_TYPE) && node.text().equals("any")) {
        keys.add("any");
      }
    }
    Coverage.suppressions(file).forEach(it -> keys.add("suppression"));
    return keys;
  }

  /** Below zero if the result has fewer. */
  public int balance() {
    return added - gone;
  }

  /** Whether so many are new that the new types seem to be at odds with the old. */
  public boolean showClash() {
    return added >= CLASH;
  }
}
