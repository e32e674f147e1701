package typeshift.internal.pipeline;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import typeshift.internal.output.FileChange;
import typeshift.internal.review.Question;

/**
 * What leads on from a migration to its review.
 *
 * @param questions the most rewarding first
 * @param guessed how many of the typed slots rest on a guess
 * @param corrections how many types a person has changed since the last write
 * @param castsSaved how many assertions fewer the files that were TypeScript have now
 * @param startsRecord whether a write makes a project's first record
 * @param records for each project, the change to the record of typeshift's own text
 */
public record Sequel(
    List<Question> questions,
    int guessed,
    int corrections,
    int castsSaved,
    boolean startsRecord,
    List<Supplier<Optional<FileChange>>> records) {
  static final Sequel NONE = new Sequel(List.of(), 0, 0, 0, false, List.of());

  Sequel and(Sequel other) {
    return new Sequel(
        Stream.concat(questions.stream(), other.questions.stream())
            .sorted(Comparator.comparingInt(Question::weight).reversed())
            .toList(),
        guessed + other.guessed,
        corrections + other.corrections,
        castsSaved + other.castsSaved,
        startsRecord || other.startsRecord,
        Stream.concat(records.stream(), other.records.stream()).toList());
  }
}
