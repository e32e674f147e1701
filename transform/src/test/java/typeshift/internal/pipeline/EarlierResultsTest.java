package typeshift.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;
import typeshift.internal.output.AtomicWrite;
import typeshift.internal.project.ProjectLoader;
import typeshift.internal.project.Selection;

/** The earlier result is given, since which ones a second run would change depends on inference. */
class EarlierResultsTest {
  private static final String RESULT =
      "export function half(n: any) {\n  return n / 2;\n}\nhalf(4);\n";

  private Sandbox box;

  @BeforeEach
  void writeAResult(@TempDir Path temporary) throws Exception {
    box = Sandbox.in(temporary).write("app/package.json", "{}", "app/half.js", "");
    Outcome outcome =
        Outcome.of(
            ProjectLoader.load(Selection.of(box.path("app"))),
            project ->
                new Migration(
                    List.of(
                        new Migration.Change(
                            project.files().get(0), box.path("app/half.ts"), RESULT)),
                    List.of(),
                    new Migration.Summary(0, 0, 0, 0, 0, false, 0, 0)));
    AtomicWrite.apply(outcome.root(), outcome.changes());
    String version = box.run("--version").out().strip().replace("typeshift ", "");
    new EarlierResults(box.path("cache/typeshift/results"), version, new Settings(false, null))
        .remember(outcome);
  }

  private Sandbox.Ended again(String flag) {
    Map<String, String> environment = Map.of("XDG_CACHE_HOME", box.path("cache").toString());
    return box.run(environment, false, "migrate", "--no-verify", flag, "app");
  }

  @Test
  void anUntouchedResultStaysAndCanStillBeSetUp() {
    Sandbox.Ended ended = again("--setup");
    assertHolds(ended.err(), "info[migrated-already]");
    assertHolds(ended.out(), "a/app/package.json");
    assertFalse(ended.out().contains("half.ts"));
  }

  @Test
  void anEditOpensIt() throws IOException {
    box.write("app/half.ts", RESULT + "half(6);\n");
    assertHolds(again("-q").out(), "n: number");
  }

  @Test
  void newTypesOpenIt() throws IOException {
    box.write("app/node_modules/@types/x/package.json", "{\"version\": \"1.0.0\"}");
    assertHolds(again("-q").out(), "n: number");
  }

  @Test
  void aFlagThatAsksForMoreOpensIt() {
    assertHolds(again("--readonly").out(), "n: number");
  }
}
