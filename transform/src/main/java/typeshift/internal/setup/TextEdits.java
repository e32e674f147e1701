package typeshift.internal.setup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import typeshift.internal.project.ScriptCommand;

/** Changes to one text, by their places in the original. */
final class TextEdits {
  private record Splice(int start, int end, String text) {}

  private final String original;
  private final List<Splice> splices = new ArrayList<>();

  TextEdits(String original) {
    this.original = original;
  }

  void replace(int start, int end, String text) {
    splices.add(new Splice(start, end, text));
  }

  void insert(int offset, String text) {
    replace(offset, offset, text);
  }

  void replace(ScriptCommand.Word word, String text) {
    replace(word.start(), word.end(), text);
  }

  void insertAfter(ScriptCommand.Word word, String words) {
    insert(word.outerEnd(), " " + words);
  }

  /** The changed text. Of two changes that overlap, the one that starts first holds. */
  String result() {
    StringBuilder result = new StringBuilder();
    int done = 0;
    List<Splice> ordered = new ArrayList<>(splices);
    ordered.sort(Comparator.comparingInt(Splice::start).thenComparingInt(Splice::end));
    for (Splice splice : ordered) {
      if (splice.start() >= done) {
        result.append(original, done, splice.start()).append(splice.text());
        done = splice.end();
      }
    }
    return result + original.substring(done);
  }
}
