package typeshift.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.Sandbox;

class SettingsFileTest {
  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary).write("app/package.json", "{}", "app/a.js", "", "app/b.js", "");
  }

  @Test
  void itsPathsStartFromItsFolderAndAFlagWins() throws IOException {
    box.write("app/typeshift.json", "{\"exclude\": [\"a.js\"], \"verify\": false}");
    String fromFile = box.run("migrate", "app").err();
    assertHolds(fromFile, "app/a.js (excluded)");
    assertHolds(fromFile, "unverified");
    String fromFlags = box.run("migrate", "--verify", "--exclude", "app/b.js", "app").err();
    assertHolds(fromFlags, "stays  app/b.js (excluded)");
    assertFalse(fromFlags.contains("unverified"), fromFlags);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"exlude\": []} | did you mean `exclude`?",
        "{\"verify\": \"no\"} | `verify` must be true or false",
        "{\"format\": \"xml\"} | `format` must be one of text, json, sarif",
        "{\"write\": true} | `write` can only be given on the command line",
        "{\"evidence\": [\"../x\"]} | `evidence` must stay within the folder of this file"
      })
  void aWrongKeyIsAnErrorAtItsPlace(String settings, String message) throws IOException {
    box.write("app/typeshift.json", settings);
    Sandbox.Ended ended = box.run("migrate", "app");
    assertHolds(ended.err(), "app/typeshift.json:1:2: error[config]");
    assertHolds(ended.err(), message);
    assertEquals(1, ended.status());
  }
}
