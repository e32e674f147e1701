package typeshift.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import typeshift.internal.message.Progress;
import typeshift.internal.project.Workers;

class ProgressLineTest {
  private final List<String> shown = new ArrayList<>();

  private static void tick(ProgressLine line, int times) {
    for (int i = 0; i < times; i++) {
      line.run();
    }
  }

  @Test
  void showsWhatOtherThreadsReportAndErasesIt() {
    try (Progress progress = Progress.watch()) {
      ProgressLine line = new ProgressLine("Migrating", progress, true, shown::add);
      Workers.call(() -> Progress.counting(Progress.Step.PARSING, 40, "files").done("one"));
      tick(line, 4);
      line.clear();
      tick(line, 1);
    }
    assertEquals(List.of("\r\033[KMigrating: parsing, 1 of 40 files… 1 s", "\r\033[K"), shown);
  }

  @Test
  void shortStepShowsNothing() {
    try (Progress progress = Progress.watch()) {
      ProgressLine line = new ProgressLine("Migrating", progress, true, shown::add);
      tick(line, 3);
      line.clear();
    }
    assertEquals(List.of(), shown);
  }

  @Test
  void logGetsPlainLineEveryTwoSeconds() {
    try (Progress progress = Progress.watch()) {
      ProgressLine line = new ProgressLine("Migrating", progress, false, shown::add);
      tick(line, 8);
      Progress.enter(Progress.Step.CHECKING, "round 1");
      tick(line, 9);
      line.clear();
    }
    assertEquals(
        List.of("Migrating… 2 s\n", "Migrating: checking with tsc, round 1… 4 s\n"), shown);
  }
}
