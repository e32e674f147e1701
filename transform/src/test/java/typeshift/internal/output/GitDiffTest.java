package typeshift.internal.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

/** git is the judge of a patch. */
class GitDiffTest {
  private static final List<String> LINES =
      List.of("a\n", "b\n", "}\n", "\n", "c\r\n", "é\n", "-- x\n", "\\ y\n", "lone\r", "end");

  @TempDir Path temporary;

  private static byte[] text(Random random, int lines) {
    StringBuilder text = new StringBuilder();
    random.ints(lines, 0, LINES.size()).forEach(i -> text.append(LINES.get(i)));
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private void assertApplies(Sandbox box, List<FileChange> changes) throws Exception {
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    for (FileChange change : changes) {
      if (change.source() != null) {
        Files.write(change.source(), change.before());
      }
      patch.writeBytes(GitDiff.of(change, box.root(), Palette.PLAIN));
    }
    box.write("patch", patch.toByteArray());
    box.exec("git", "apply", "--whitespace=nowarn", "patch");
    for (FileChange change : changes) {
      assertArrayEquals(
          change.after(), Files.readAllBytes(change.target()), change.target().toString());
    }
    assertEquals(changes.size() + 1, box.names().size());
  }

  @Test
  void anyTwoTextsGiveAPatchThatApplies() throws Exception {
    Sandbox box = Sandbox.in(temporary);
    Random random = new Random(1);
    List<FileChange> changes = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      Path source = i % 10 == 0 ? null : box.path(i + ".js");
      byte[] before = source == null ? new byte[0] : text(random, random.nextInt(30));
      changes.add(
          new FileChange(source, box.path(i + ".ts"), before, text(random, random.nextInt(30))));
    }
    changes.add(
        new FileChange(
            box.path("long.js"), box.path("long.ts"), text(random, 6000), text(random, 5000)));
    assertApplies(box, changes);
  }

  @Test
  void awkwardNamesAreQuotedAsGitReadsThem() throws Exception {
    Sandbox box = Sandbox.in(temporary);
    byte[] old = {'a', '\n'};
    List<FileChange> changes = new ArrayList<>();
    for (String name :
        List.of("a b", "café", "-dash", "quo\"te", "back\\slash", "ta\tb", "li\nne")) {
      changes.add(
          new FileChange(box.path(name + ".js"), box.path(name + ".ts"), old, new byte[] {'b'}));
      changes.add(new FileChange(box.path(name + ".mjs"), box.path(name + ".mts"), old, old));
    }
    assertApplies(box, changes);
  }

  @Test
  void onlyTheChangedLineAndItsContextAreShown() {
    byte[] before = "1\n2\n3\n4\n5\n6\n7\n8\n9\n".getBytes(StandardCharsets.UTF_8);
    byte[] after = "1\n2\n3\n4\nfive\n6\n7\n8\n9\n".getBytes(StandardCharsets.UTF_8);
    FileChange change =
        new FileChange(temporary.resolve("a.js"), temporary.resolve("a.ts"), before, after);
    assertEquals(
        """
        diff --git a/a.js b/a.ts
        rename from a.js
        rename to a.ts
        --- a/a.js
        +++ b/a.ts
        @@ -2,7 +2,7 @@
         2
         3
         4
        -5
        +five
         6
         7
         8
        """,
        new String(GitDiff.of(change, temporary, Palette.PLAIN), StandardCharsets.UTF_8));
  }
}
