package typeshift.internal.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MirrorTest {
  @TempDir Path workspace;

  private Path write(String name, String text) throws IOException {
    Path file = workspace.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  @Test
  void changesNothingInTheProjectAndLeavesNothingBehind() throws IOException {
    Path changed = write("src/a.ts", "before");
    Path removed = write("src/deep/b.js", "b");
    Path other = write("assets/c.json", "c");
    Path top;
    try (Mirror mirror = new Mirror(workspace, List.of(changed))) {
      top = mirror.top();
      mirror.put(changed, "after");
      mirror.remove(removed);
      mirror.put(workspace.resolve("types/new.d.ts"), "new");
      assertEquals("after", Files.readString(mirror.inside(changed)));
      assertEquals("c", Files.readString(mirror.inside(other)));
      assertFalse(Files.exists(mirror.inside(removed)));
      assertEquals(changed, mirror.outside(mirror.inside(changed)));
    }
    assertFalse(Files.exists(top));
    assertEquals("before", Files.readString(changed));
    assertTrue(Files.exists(removed) && Files.exists(other));
    assertFalse(Files.exists(workspace.resolve("types")));
  }

  @Test
  void workspacePackagesAreSeenWithTheirChanges() throws IOException {
    write("package.json", "{}");
    write("node_modules/left-alone/index.js", "installed");
    Path shared = write("packages/shared/index.ts", "before");
    Path link = workspace.resolve("node_modules/@team/shared");
    Files.createDirectories(link.getParent());
    Files.createSymbolicLink(link, Path.of("../../packages/shared"));
    try (Mirror mirror = new Mirror(workspace.resolve("packages/shared"), List.of(shared))) {
      mirror.put(shared, "after");
      mirror.relinkPackages();
      assertEquals("after", Files.readString(mirror.inside(link.resolve("index.ts"))));
      assertTrue(
          Files.exists(mirror.inside(workspace.resolve("node_modules/left-alone/index.js"))));
    }
    assertEquals("before", Files.readString(link.resolve("index.ts")));
  }
}
