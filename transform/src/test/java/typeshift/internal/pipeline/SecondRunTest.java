package typeshift.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.Sandbox;
import typeshift.internal.project.ProjectLoader;
import typeshift.internal.project.Selection;

/** Whether a written {@code any} stays depends on the code alone, and so on no machine. */
class SecondRunTest {
  private static final String LOOSE =
      "export function half(n: any) {\n  return n / 2;\n}\nhalf(4);\n";

  private Sandbox box;

  @BeforeEach
  void writeMostlyTypedCode(@TempDir Path temporary) throws IOException {
    String typed =
        IntStream.range(0, 50)
            .mapToObj(i -> "export const n" + i + ": number = 1;\n")
            .collect(Collectors.joining());
    box =
        Sandbox.in(temporary)
            .write(
                "package.json",
                "{}",
                "tsconfig.json",
                "{}",
                "typed.ts",
                typed,
                "loose/half.ts",
                LOOSE);
  }

  @Test
  void anAnyAmongTypesStays() {
    Sandbox.Ended ended = box.run("migrate", "--no-verify", ".");
    assertEquals("", ended.out());
    assertHolds(ended.err(), "info[any-kept]");
  }

  @Test
  void aFlagOrALooseFolderOpensIt() {
    assertHolds(box.run("migrate", "--no-verify", "--replace-any", ".").out(), "n: number");
    assertHolds(box.run("migrate", "--no-verify", "loose").out(), "n: number");
  }

  @Test
  void whatLacksATypeStillGetsOne() throws IOException {
    box.write("loose/half.ts", LOOSE.replace(": any", ""));
    assertHolds(box.run("migrate", "--no-verify", ".").out(), "n: number");
  }

  @Test
  void typesThatReplaceAStubOpenIt() throws IOException {
    box.write(
        "untyped.d.ts", "declare module 'size';\n",
        "node_modules/@types/size/package.json", "{\"version\": \"1.0.0\"}",
        "node_modules/@types/size/index.d.ts", "export const size: number;\n",
        "loose/half.ts", "import { size } from 'size';\n" + LOOSE.replace("(4)", "(size)"));
    assertHolds(box.run("migrate", "--no-verify", ".").out(), "n: number");
  }

  @Test
  void aClassGainsOnlyWhatItAssignsItself() throws IOException {
    box.write(
        "box.ts",
        "export class Box {\n  id = 0;\n"
            + "  constructor() {\n"
            + "    this.size = 1;\n"
            + "  }\n"
            + "}\n"
            + "Object.assign(new Box(), { label: 'a' });\n");
    String diff = box.run("migrate", "--no-verify", ".").out();
    assertHolds(diff, "+  size: number");
    assertFalse(diff.contains("declare label"), diff);
  }

  @Test
  void whatTscWroteInPlaceIsNoSource() throws IOException {
    box.write("loose/half.js", "exports.half = 1;\n");
    Files.setLastModifiedTime(box.path("loose/half.ts"), FileTime.fromMillis(1000));
    Sandbox.Ended ended = box.run("migrate", "--no-verify", ".");
    assertEquals(0, ended.status(), ended.err());
    assertEquals("", ended.out());
  }

  @ParameterizedTest
  @CsvSource({"app/test/types/a.js, 1", "app/test/b.js, 2"})
  void theProjectsStayTheSame(String script, int count) throws Exception {
    box.write(
        "app/package.json",
        "{\"name\": \"app\"}",
        "app/main.js",
        "exports.a = 1;\n",
        script,
        "console.log(1);\n",
        "app/test/types/tsconfig.json",
        "{\"files\": [\"index.ts\"]}",
        "app/test/types/index.ts",
        "export {};\n");
    Selection app = Selection.of(box.path("app"));
    assertEquals(count, ProjectLoader.load(app).size());
    box.run("migrate", "--no-verify", "--write", "app");
    assertEquals(count, ProjectLoader.load(app).size());
  }

  @Test
  void manyAreMeantOnlyWhereTypeshiftHasBeen() throws IOException {
    box.write("more.ts", "export function f(a: any, b: any, c: any, d: any, e: any) {}\n");
    assertHolds(box.run("migrate", "--no-verify", ".").out(), "n: number");
    box.write("untyped.d.ts", "// typeshift only adds what is missing\n");
    assertEquals("", box.run("migrate", "--no-verify", ".").out());
  }
}
