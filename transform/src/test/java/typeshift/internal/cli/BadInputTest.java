package typeshift.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.Sandbox;

/** Bad input gets one clear message, and nothing is lost. */
class BadInputTest {
  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
  }

  private void assertRefused(int status, String start, String... arguments) throws IOException {
    Map<String, String> before = box.files();
    Sandbox.Ended ended = box.run(arguments);
    assertTrue(ended.err().startsWith(start), ended.err());
    assertEquals(status, ended.status());
    assertEquals("", ended.out());
    assertEquals(before, box.files());
  }

  @Test
  void aMissingPath() throws IOException {
    assertRefused(
        2, "nowhere: error[missing-path]: no such file or folder\n", "migrate", "nowhere");
  }

  @Test
  void aFolderWithoutCode() throws IOException {
    box.write("docs/notes.txt", "");
    assertRefused(
        1, "docs: error[no-sources]: found no JavaScript or TypeScript files\n", "migrate", "docs");
    assertRefused(
        1,
        "docs/notes.txt: error[no-sources]: it is not a JavaScript",
        "migrate",
        "docs/notes.txt");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"compilerOptions\": {\"strict\" true}} | tsconfig.json:1:31: error[config]: unexpected"
            + " character 't'",
        "[] | tsconfig.json:1:1: error[config]: expected an object",
        "{\"extends\": \"./gone\"} | tsconfig.json: error[config]: it extends `./gone`, which is"
            + " not there",
        "{\"extends\": \"./tsconfig.json\"} | tsconfig.json: error[config]: it extends itself"
      })
  void aBrokenConfiguration(String config, String message) throws IOException {
    box.write("a.js", "", "tsconfig.json", config);
    assertRefused(1, message, "migrate", "--write", ".");
  }

  @Test
  void aBrokenManifestEndsTheRunAtTheRootAndIsAWarningBelowIt() throws IOException {
    box.write("tsconfig.json", "{}", "esm/a.js", "", "esm/package.json", "{type: 'module'}");
    assertHolds(
        box.run("migrate", "--no-verify", ".").err(), "esm/package.json:1:2: warning[config]");
    box.write("package.json", "{,");
    assertRefused(1, "package.json:1:2: error[config]", "migrate", "--write", ".");
  }

  @Test
  void wrongUsage() throws IOException {
    box.write("a.js", "");
    assertRefused(2, "Usage: typeshift");
    assertRefused(
        2,
        "typeshift: error[usage]: unknown command `migrat`\n  help: did you mean `migrate`?",
        "migrat");
    assertRefused(
        2,
        "typeshift: error[usage]: unknown option `--wrote`\n  help: did you mean `--write`?",
        "migrate",
        "--wrote",
        ".");
    assertRefused(
        2,
        "typeshift: error[usage]: --format must be one of text, json, sarif",
        "migrate",
        "--format=xml",
        ".");
    assertRefused(
        2,
        "typeshift: error[usage]: --write and --out cannot",
        "migrate",
        "--write",
        "--out=x",
        ".");
  }

  @Test
  void aTakenNameIsAnErrorThatNamesBothFiles() throws IOException {
    box.write(
        "a.js", "export const a = 1;\n", "a.ts", "export const a = 2;\n", "tsconfig.json", "{}");
    assertRefused(
        1,
        "a.js: error[target-exists]: `a.js` cannot become `a.ts`, because `a.ts` is there",
        "migrate",
        "--write",
        "--no-verify",
        ".");
  }

  @Test
  void aCopyNeverGoesIntoAFolderThatHoldsFiles() throws IOException {
    box.write("src/a.js", "", "copy/mine.txt", "");
    assertRefused(1, "copy: error[target-exists]", "migrate", "--out", "copy", "src");
  }

  @Test
  void badFlowAndComponentsAreNamedAsSuch() throws IOException {
    box.write("a.js", "// @flow\nfunction f(x: ?) {}\n", "b.svelte", "<p/>");
    assertRefused(
        1, "a.js:2:16: error[syntax]: expected a type but found `)`", "migrate", "--write", "a.js");
    assertRefused(
        1,
        "b.svelte: error[unsupported]: cannot migrate a Svelte",
        "migrate",
        "--write",
        "b.svelte");
  }

  @Test
  void aFilePastTheLimitsIsRefusedAndTheOthersGoOn() throws IOException {
    box.write(
        "big.js",
        "//" + "x".repeat(17 << 20),
        "deep.js",
        "x =\n" + "[\n".repeat(30_000),
        "fine.js",
        "");
    Sandbox.Ended ended = box.run("migrate", "--write", "--no-verify", ".");
    assertHolds(
        ended.err(), "big.js: error[too-large]: the file is larger than the limit of 16 MB");
    assertHolds(ended.err(), "error[syntax]: this code is too deep");
    assertEquals(1, ended.status());
    assertEquals(List.of("big.js", "deep.js", "fine.ts", "tsconfig.json"), box.names());
  }
}
