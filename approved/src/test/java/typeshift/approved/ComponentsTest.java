package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.approved.Tools.Ended;

/** The fixtures under components/ need Vue installed. vue-tsc and their own tests judge them. */
class ComponentsTest {
  @Test
  void vue3(@TempDir Path scratch) throws IOException {
    check("vue3", scratch.toRealPath());
  }

  @Test
  void vue2(@TempDir Path scratch) throws IOException {
    check("vue2", scratch.toRealPath());
  }

  private static void check(String name, Path scratch) throws IOException {
    Fixture fixture =
        new Fixture(Path.of("components", name).toAbsolutePath(), Map.of("config", false));
    Files.copy(fixture.input().resolve("package.json"), scratch.resolve("package.json"));
    succeeds(scratch, "npm install --prefer-offline --ignore-scripts --no-audit --no-fund");
    Trial trial = new Trial(fixture, scratch);
    Path project = scratch.resolve(name).resolve("project");
    assertAll(
        () -> FixturesTest.approve(trial),
        () -> succeeds(project, "npm exec --no -- vue-tsc"),
        () -> succeeds(project, "npm test"),
        () -> assertEquals("", trial.secondDiff(), "what a second migration changes"));
  }

  private static void succeeds(Path folder, String command) {
    Ended ended = Tools.run(folder, List.of(command.split(" ")));
    assertEquals(0, ended.status(), ended.out() + ended.err());
  }
}
