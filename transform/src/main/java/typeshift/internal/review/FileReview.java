package typeshift.internal.review;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.coverage.FileCoverage;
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
    Alignment kept = Alignment.between(file.text(), file.text());
    return new FileReview(null, ColouredText.of(file), kept, List.of(), null);
  }
}
