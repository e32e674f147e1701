package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.approvaltests.Approvals;
import org.approvaltests.core.ApprovalFailureReporter;
import org.approvaltests.core.Options;
import org.approvaltests.namer.ApprovalNamer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import typeshift.approved.Tools.Ended;
import typeshift.internal.output.FileChange;
import typeshift.internal.output.GitDiff;
import typeshift.internal.output.Palette;
import typeshift.internal.project.Workers;

/**
 * Every fixture matches its approved file, compiles, behaves as before, and is left alone after.
 */
class FixturesTest {
  /** A trial with the parts that can be worked out in parallel. */
  private record Done(Trial trial, String secondDiff, Optional<Path> config) {}

  private record OutputIn(Path folder) implements ApprovalNamer {
    @Override
    public File getApprovedFile(String extension) {
      return folder.resolve("output.approved" + extension).toFile();
    }

    @Override
    public File getReceivedFile(String extension) {
      return folder.resolve("output.received" + extension).toFile();
    }
  }

  /** A log of CI has no received file to look at. */
  private static final class PrintsDiff implements ApprovalFailureReporter {
    @Override
    public boolean report(String received, String approved) {
      Path file = Path.of(approved);
      try {
        byte[] before = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
        FileChange change =
            new FileChange(file, file, before, Files.readAllBytes(Path.of(received)));
        System.out.writeBytes(GitDiff.of(change, Path.of("").toAbsolutePath(), Palette.PLAIN));
        return true;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @TestFactory
  Stream<DynamicTest> fixtures(@TempDir Path temporary) throws IOException {
    Path scratch = temporary.toRealPath();
    Files.createSymbolicLink(scratch.resolve("node_modules"), Tools.TSC.getParent());
    List<Fixture> fixtures = Fixture.matching(Pattern.compile(System.getProperty("fixtures", "")));
    assertFalse(fixtures.isEmpty(), "no fixture has such a name");
    List<Done> all = Workers.map(fixtures, fixture -> attempt(fixture, scratch));
    List<String> errors = compile(all, scratch);
    return all.stream()
        .map(
            done ->
                DynamicTest.dynamicTest(done.trial().fixture().name(), () -> check(done, errors)));
  }

  private static Done attempt(Fixture fixture, Path scratch) {
    try {
      Trial trial = new Trial(fixture, scratch);
      String secondDiff = fixture.migrates() ? trial.secondDiff() : "";
      boolean compiles = fixture.migrates() && !fixture.isOff("compile");
      return new Done(
          trial, secondDiff, Optional.ofNullable(compiles ? trial.prepareBuild() : null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One tsc builds them all, and so reads the standard library once. Gives its errors. */
  private static List<String> compile(List<Done> all, Path scratch) {
    List<String> configs =
        all.stream().flatMap(done -> done.config().stream()).map(Path::toString).toList();
    if (configs.isEmpty()) {
      return List.of();
    }
    List<String> arguments = new ArrayList<>(List.of("--build", "--pretty", "false"));
    arguments.addAll(configs);
    Ended tsc = Tools.tsc(scratch, arguments);
    List<String> errors = tsc.out().lines().filter(line -> line.contains("error TS")).toList();
    assertEquals(errors.isEmpty(), tsc.status() == 0, tsc.out() + tsc.err());
    assertEquals(List.of(), errors.stream().filter(line -> line.startsWith("error")).toList());
    return errors;
  }

  private static void check(Done done, List<String> errors) {
    Fixture fixture = done.trial().fixture();
    List<String> own =
        errors.stream().filter(line -> line.startsWith(fixture.name() + "/")).toList();
    assertAll(
        fixture.name(),
        () -> approve(done.trial()),
        () -> assertEquals(List.of(), own, "tsc's errors"),
        () -> assertEquals("", done.secondDiff(), "what a second migration changes"),
        () -> {
          if (done.config().isPresent() && !fixture.isOff("run")) {
            behavesTheSame(done.trial());
          }
        });
  }

  static void approve(Trial trial) throws IOException {
    Path folder = trial.fixture().folder();
    if (Boolean.getBoolean("approve")) {
      Files.writeString(folder.resolve("output.approved.txt"), trial.transcript());
    }
    ApprovalNamer namer = new OutputIn(folder);
    Approvals.verify(trial.transcript(), new Options(new PrintsDiff()).forFile().withNamer(namer));
  }

  private static void behavesTheSame(Trial trial) throws IOException {
    Ended expected =
        trial.expectedRun().orElseThrow(() -> new AssertionError("no main.js and no prints.txt"));
    assertEquals(0, expected.status(), "the original fails: " + expected.err());
    Ended actual = trial.migratedRun().orElseThrow(() -> new AssertionError("no main was built"));
    assertEquals(0, actual.status(), "the result fails: " + actual.err());
    assertEquals(expected.out(), actual.out(), "what the result prints");
  }
}
