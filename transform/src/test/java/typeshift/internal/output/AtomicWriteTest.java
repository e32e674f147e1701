package typeshift.internal.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typeshift.internal.Sandbox;
import typeshift.internal.message.RefusalException;

/** Whatever step fails, the folder ends with all of the old files or all of the new ones. */
class AtomicWriteTest {
  private static final Map<String, String> BEFORE =
      Map.of("a.js", "old a", "lib/b.js", "old b", "lib/c.ts", "old c");
  private static final Map<String, String> AFTER =
      Map.of("a.ts", "new a", "lib/b.ts", "new b", "lib/c.ts", "new c", "tsconfig.json", "{}");

  /** Stands for `kill -9`: nothing catches it, so no cleaning up runs. */
  private static final class Killed extends Error {
    private static final long serialVersionUID = 1;
  }

  private interface Fault {
    void strike() throws IOException;
  }

  /** A disk on which one operation meets a fault; a write meets it half-way. */
  private static final class FaultyDisk extends Disk {
    private final Fault fault;
    private final boolean lasts;
    private int stepsLeft;

    FaultyDisk(int step, boolean lasts, Fault fault) {
      this.stepsLeft = step;
      this.lasts = lasts;
      this.fault = fault;
    }

    @Override
    int writers() {
      return 1;
    }

    boolean hasStruck() {
      return stepsLeft < 0;
    }

    private void step() throws IOException {
      stepsLeft--;
      if (stepsLeft == -1 || (lasts && hasStruck())) {
        fault.strike();
      }
    }

    @Override
    void append(FileChannel file, byte[] bytes) throws IOException {
      step();
      super.append(file, Arrays.copyOf(bytes, bytes.length / 2));
      step();
      super.append(file, Arrays.copyOfRange(bytes, bytes.length / 2, bytes.length));
      step();
    }

    @Override
    void move(Path from, Path to) throws IOException {
      step();
      super.move(from, to);
    }

    @Override
    void delete(Path path) throws IOException {
      step();
      super.delete(path);
    }
  }

  @TempDir Path temporary;
  private int folders;

  private Sandbox project() throws IOException {
    Sandbox box = Sandbox.in(Files.createDirectory(temporary.resolve("p" + folders++)));
    for (Map.Entry<String, String> file : BEFORE.entrySet()) {
      box.write(file.getKey(), file.getValue());
    }
    return box;
  }

  private static List<FileChange> changes(Sandbox box) {
    return List.of(
        change(box, "a.js", "a.ts"),
        change(box, "lib/b.js", "lib/b.ts"),
        change(box, "lib/c.ts", "lib/c.ts"),
        FileChange.creating(box.path("tsconfig.json"), "{}"));
  }

  private static FileChange change(Sandbox box, String from, String to) {
    return new FileChange(
        box.path(from),
        box.path(to),
        BEFORE.get(from).getBytes(StandardCharsets.UTF_8),
        AFTER.get(to).getBytes(StandardCharsets.UTF_8));
  }

  private static FaultyDisk killingAt(int step) {
    return new FaultyDisk(
        step,
        false,
        () -> {
          throw new Killed();
        });
  }

  /** Whether the write was cut off. */
  private static boolean writeUntilKilled(Sandbox box, int step) throws RefusalException {
    try {
      AtomicWrite.apply(box.root(), changes(box), killingAt(step));
      return false;
    } catch (Killed e) {
      return true;
    }
  }

  private static void assertNothingLost(Sandbox box) throws IOException {
    Map<String, String> files = box.files();
    assertTrue(
        files.values().containsAll(BEFORE.values())
            || files.entrySet().containsAll(AFTER.entrySet()),
        files::toString);
  }

  /** Recovers, checks that the folder is what the message says, and gives the last word of that. */
  private static String recover(Sandbox box) throws Exception {
    String text = Recovery.around(List.of(box.path("lib"))).get(0).text();
    assertEquals(text.endsWith("finished") ? AFTER : BEFORE, box.files(), text);
    return text.substring(text.lastIndexOf(' ') + 1);
  }

  @Test
  void aFinishedWriteLeavesOnlyTheNewFilesWithTheOldModes() throws Exception {
    Sandbox box = project();
    Files.setPosixFilePermissions(box.path("a.js"), PosixFilePermissions.fromString("rwxr-x---"));
    AtomicWrite.apply(box.root(), changes(box));
    assertEquals(AFTER, box.files());
    assertEquals(
        "rwxr-x---",
        PosixFilePermissions.toString(Files.getPosixFilePermissions(box.path("a.ts"))));
  }

  @Test
  void afterAKillAtAnyStepTheNextRunFinishesOrUndoes() throws Exception {
    Set<String> outcomes = new TreeSet<>();
    for (int step = 0; ; step++) {
      Sandbox box = project();
      if (!writeUntilKilled(box, step)) {
        break;
      }
      assertNothingLost(box);
      outcomes.add(recover(box));
    }
    assertEquals(Set.of("finished", "undone"), outcomes);
  }

  @Test
  void aRecoveryMayItselfBeKilledAtAnyStep() throws Exception {
    for (int step = 0; writeUntilKilled(project(), step); step++) {
      for (int second = 0; ; second++) {
        Sandbox box = project();
        writeUntilKilled(box, step);
        try {
          Recovery.around(List.of(box.root()), killingAt(second));
          break;
        } catch (Killed e) {
          assertNothingLost(box);
          recover(box);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDiskThatFailsAtAnyStepIsReportedWithTheStateOfTheFiles(boolean keepsFailing)
      throws Exception {
    for (int step = 0; ; step++) {
      Sandbox box = project();
      FaultyDisk disk =
          new FaultyDisk(
              step,
              keepsFailing,
              () -> {
                throw new IOException("No space left on device");
              });
      try {
        AtomicWrite.apply(box.root(), changes(box), disk);
        assertFalse(disk.hasStruck(), "a failure went unreported");
        break;
      } catch (RefusalException e) {
        assertEquals("cannot write: no space left on device", e.reason().text());
        String note = e.reason().notes().get(0).text();
        if (note.equals("no file was changed")) {
          assertEquals(BEFORE, box.files());
        } else {
          assertNothingLost(box);
          assertEquals(note.contains("finishes") ? "finished" : "undone", recover(box));
        }
      }
    }
  }

  @Test
  void anEditAtAnyStepSurvives() throws Exception {
    for (int step = 0; ; step++) {
      Sandbox box = project();
      FaultyDisk disk = new FaultyDisk(step, false, () -> box.write("lib/b.js", "edited"));
      try {
        AtomicWrite.apply(box.root(), changes(box), disk);
      } catch (RefusalException e) {
        assertEquals("changed-on-disk", e.reason().code());
        assertEquals(List.of("a.js", "lib/b.js", "lib/c.ts"), box.names());
      }
      if (!disk.hasStruck()) {
        break;
      }
      assertEquals("edited", box.read("lib/b.js"));
    }
  }

  @Test
  void anEditAfterAKillSurvivesTheRecovery() throws Exception {
    for (int step = 0; ; step++) {
      Sandbox box = project();
      if (!writeUntilKilled(box, step)) {
        break;
      }
      box.write("lib/c.ts", "edited");
      Recovery.around(List.of(box.root()));
      assertEquals("edited", box.read("lib/c.ts"));
    }
  }

  @Test
  void afterAKillAndACheckoutTheNextWriteGoesThrough() throws Exception {
    for (int step = 0; ; step++) {
      Sandbox box = project();
      if (!writeUntilKilled(box, step)) {
        break;
      }
      if (box.names().contains("tsconfig.json")
          && !box.names().contains("lib/.b.ts.typeshift-old")) {
        // The write is complete and no original waits, so nothing tells a checkout from a build.
        continue;
      }
      for (Map.Entry<String, String> file : BEFORE.entrySet()) {
        box.write(file.getKey(), file.getValue());
      }
      assertEquals("undone", recover(box));
      AtomicWrite.apply(box.root(), changes(box));
      assertEquals(AFTER, box.files());
    }
  }

  @Test
  void workingFilesWithoutAJournalAreClearedIfTheyHoldNothingNew() throws Exception {
    Sandbox box = project().write(".a.ts.typeshift-new", "half", ".a.ts.typeshift-old", "old a");
    AtomicWrite.apply(box.root(), changes(box));
    assertEquals(AFTER, box.files());
  }

  @Test
  void aSecondRunCannotStartInTheMiddleOfTheFirst() throws Exception {
    Sandbox box = project();
    List<String> codes = new ArrayList<>();
    Fault secondRun =
        () -> {
          codes.add(
              assertThrows(RefusalException.class, () -> Recovery.around(List.of(box.root())))
                  .reason()
                  .code());
          codes.add(
              assertThrows(
                      RefusalException.class, () -> AtomicWrite.apply(box.root(), changes(box)))
                  .reason()
                  .code());
        };
    AtomicWrite.apply(box.root(), changes(box), new FaultyDisk(0, true, secondRun));
    assertEquals(Set.of("busy"), Set.copyOf(codes));
    assertEquals(AFTER, box.files());
  }

  @Test
  void aFileThatTookTheNewNameMeanwhileIsKept() throws Exception {
    Sandbox box = project().write("lib/b.ts", "someone's");
    Map<String, String> files = box.files();
    RefusalException refusal =
        assertThrows(RefusalException.class, () -> AtomicWrite.apply(box.root(), changes(box)));
    assertEquals("target-exists", refusal.reason().code());
    assertEquals(files, box.files());
  }

  @Test
  void aFolderThatBecameALinkOutOfTheProjectIsNotWrittenThrough() throws Exception {
    Sandbox box = project();
    Sandbox outside = project();
    Files.move(box.path("lib"), box.path("moved"));
    Files.createSymbolicLink(box.path("lib"), outside.path("lib"));
    assertThrows(RefusalException.class, () -> AtomicWrite.apply(box.root(), changes(box)));
    assertEquals(BEFORE, outside.files());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "typeshift journal 2 []\n",
        "typeshift journal 1 [[\"a.js\"\n",
        "typeshift journal 1 [[\"\", \"../p1/a.js\", \"\"]]\nSWAPPING\n"
      })
  void aJournalThatCannotBeTrustedChangesNothing(String journal) throws Exception {
    Sandbox box = project().write(Journal.FILE, journal);
    Sandbox neighbour = project();
    Map<String, String> files = box.files();
    RefusalException refusal =
        assertThrows(RefusalException.class, () -> Recovery.around(List.of(box.root())));
    assertEquals("interrupted-write", refusal.reason().code());
    assertEquals(files, box.files());
    assertEquals(BEFORE, neighbour.files());
  }
}
