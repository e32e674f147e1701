package typeshift.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.output.FileChange;
import typeshift.internal.output.MessageText;
import typeshift.internal.pipeline.Migration;
import typeshift.internal.pipeline.Outcome;
import typeshift.internal.pipeline.Sequel;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.review.Question;
import typeshift.internal.rework.OwnRecord;
import typeshift.internal.testrun.TestVerdict;

/** The lines that end a migration. */
record SummaryText(
    Outcome outcome, boolean hasTypes, @Nullable TestVerdict tested, MessageText text) {
  private static final int NAMES_PER_REASON = 6;
  private static final int QUESTIONS = 3;
  private static final int LONGEST_TYPE = 48;

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  String written() {
    return body("Migrated", "created", loop());
  }

  /** The record is in no list of changes, so the run that makes it says what it is for. */
  private String loop() {
    return outcome.sequel().startsRecord()
        ? "  next   correct a type, and run again. "
            + OwnRecord.NAME
            + " tells typeshift's text from yours\n"
        : "";
  }

  String copied(Path folder) {
    return body("Migrated", "created", "") + "The copy is in " + text.path(folder) + ".\n";
  }

  String rejected() {
    return body("Would migrate", "create", "Nothing was written, since the tests did not pass.\n");
  }

  /** The summary of a run that wrote nothing, and printed a diff if it has a base. */
  String previewed(@Nullable Path diffBase) {
    String advice = "Nothing was written. Run again with --write";
    if (diffBase != null) {
      boolean isHere = diffBase.equals(text.workingFolder());
      advice += ", or give the diff to `git apply`" + (isHere ? "" : " in " + text.path(diffBase));
    }
    return body("Would migrate", "create", advice + ".\n");
  }

  private String body(String migrate, String create, String advice) {
    if (outcome.changes().isEmpty()) {
      return outcome.messages().stream().anyMatch(it -> it.code().equals("correction"))
          ? "Nothing was changed.\n"
          : "Nothing to change.\n" + questions() + tests() + untouched();
    }
    List<String> created = paths(change -> change.source() == null);
    List<String> changed =
        paths(
            change ->
                change.source() != null
                    && !FileNames.isTypeScript(change.target())
                    && !FileNames.isVue(change.target()));
    int migrated = outcome.changes().size() - created.size() - changed.size();
    String heading = migrate + " " + count(migrated, "file");
    if (!created.isEmpty()) {
      heading += ", and " + create + " " + names(created);
    }
    List<String> moved =
        paths(change -> change.isRename() && !FileNames.isTypeScript(change.target()));
    String others =
        row("setup", changed.stream().filter(Predicate.not(Set.copyOf(moved)::contains)).toList())
            + row("moved", moved);
    return text.palette().bold(heading + ".")
        + "\n"
        + figures()
        + tests()
        + commonJs()
        + others
        + untouched()
        + advice;
  }

  private static String row(String label, List<String> paths) {
    return paths.isEmpty() ? "" : "  " + label + "  " + names(paths) + "\n";
  }

  private List<String> paths(Predicate<FileChange> wanted) {
    return outcome.changes().stream()
        .filter(wanted)
        .map(change -> text.path(change.target()))
        .toList();
  }

  private String figures() {
    if (!hasTypes) {
      return "  Only the names change. Commit that, and run again for the types.\n";
    }
    Migration.Summary summary = outcome.summary();
    String types =
        String.join(
            ", ",
            summary.typedSlots() + " of " + count(summary.slots(), "slot") + " typed",
            summary.anys() + " `any`",
            count(summary.casts(), "cast"),
            count(summary.suppressions(), "suppression"));
    String verdict =
        summary.verified()
            ? count(summary.errorsBeforeRepair(), "error")
                + " before repair, "
                + summary.errorsLeft()
                + " after"
            : "did not run, so the result is unverified";
    long assumed = outcome.assumedTypes();
    String outside =
        assumed == 0 ? "" : "  data   " + count(assumed, "type") + " assumed, not checked\n";
    long differences = outcome.differences();
    String risks =
        differences == 0
            ? ""
            : "  check  " + count(differences, "place") + " where behaviour may differ\n";
    String followed = corrections();
    // After a correction, casts are told as a difference: these figures count only what is new.
    boolean onlyCasts = !followed.isEmpty() && summary.slots() + summary.suppressions() == 0;
    return followed
        + (onlyCasts ? "" : "  types  " + types + "\n")
        + basis()
        + outside
        + "  tsc    "
        + verdict
        + "\n"
        + risks
        + questions();
  }

  private String commonJs() {
    int forms = outcome.summary().commonJsForms();
    return forms == 0 ? "" : "  left   " + count(forms, "CommonJS form") + "\n";
  }

  private String corrections() {
    Sequel sequel = outcome.sequel();
    int saved = sequel.castsSaved();
    List<String> parts = new ArrayList<>();
    if (sequel.corrections() > 0) {
      parts.add(count(sequel.corrections(), "correction") + " followed up");
    }
    if (saved > 0 || (saved < 0 && sequel.corrections() > 0)) {
      parts.add(count(Math.abs(saved), "cast") + (saved > 0 ? " fewer" : " more"));
    }
    return row("yours", parts);
  }

  private String basis() {
    int typed = outcome.summary().typedSlots();
    int guessed = outcome.sequel().guessed();
    return typed == 0
        ? ""
        : "  basis  "
            + (typed - guessed)
            + " known from the code, "
            + guessed
            + " guessed from uses\n";
  }

  private String questions() {
    return outcome.sequel().questions().stream()
        .limit(QUESTIONS)
        .map(this::question)
        .collect(Collectors.joining());
  }

  private String question(Question it) {
    String type = it.type();
    return "  ask    %s  %s: %s  (%s)\n"
        .formatted(
            text.path(it.subject().target()),
            MessageText.harmless(it.subject().symbol()),
            MessageText.harmless(
                type.length() > LONGEST_TYPE ? type.substring(0, LONGEST_TYPE) + "…" : type),
            it.stake());
  }

  private String tests() {
    if (tested == null) {
      return "";
    } else if (!tested.hasPassed()) {
      return "  tests  pass on the original, and not on the result\n";
    }
    return tested.before() == null || tested.after() == null
        ? "  tests  pass before and after; the command printed no count to compare\n"
        : "  tests  " + tested.before() + " pass before, " + tested.after() + " after\n";
  }

  private String untouched() {
    Map<String, List<String>> byReason = new TreeMap<>();
    for (ProjectFile file : outcome.untouched()) {
      byReason.computeIfAbsent(file.reason(), key -> new ArrayList<>()).add(text.path(file.path()));
    }
    StringBuilder lines = new StringBuilder();
    byReason.forEach(
        (reason, paths) -> lines.append("  stays  " + names(paths) + " (" + reason + ")\n"));
    return lines.toString();
  }

  private static String names(List<String> paths) {
    int more = paths.size() - NAMES_PER_REASON;
    return more <= 1
        ? String.join(", ", paths)
        : String.join(", ", paths.subList(0, NAMES_PER_REASON)) + " and " + more + " more";
  }
}
