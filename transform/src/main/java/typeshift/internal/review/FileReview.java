package typeshift.internal.review;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.coverage.FileCoverage;
import typeshift.internal.syntax.Origin;
import typeshift.internal.syntax.SourceFile;

/**
 * One file before and after, with what there is to say about it.
 *
 * @param before null for a file that is created, or is only shown as evidence
 * @param coverage null for a file that is only shown as evidence
 */
public record FileReview(
    @Nullable ColouredText before,
    ColouredText after,
    Alignment alignment,
    List<Remark> remarks,
    @Nullable FileCoverage coverage) {

  static FileReview ofEvidence(SourceFile file) {
    ColouredText shown = ColouredText.of(file);
    Alignment kept = Alignment.between(shown.text(), shown.text());
    return new FileReview(null, shown, kept, List.of(), null);
  }

  /** The review of a component's module, with its offsets led back into the component. */
  FileReview inComponent(Origin origin) {
    Alignment kept = before == null ? alignment : Alignment.between(before.text(), after.text());
    List<Remark> moved = remarks.stream().map(it -> it.withOffsets(origin::back)).toList();
    return new FileReview(before, after, kept, moved, coverage);
  }
}
