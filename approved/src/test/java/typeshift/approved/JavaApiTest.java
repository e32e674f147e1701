package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.api.Diagnostic;
import typeshift.api.RefusedException;
import typeshift.api.Result;
import typeshift.api.Typeshift;
import typeshift.approved.Tools.Ended;
import typeshift.internal.rework.OwnRecord;

class JavaApiTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("typeshift.root"), "examples");

  @TempDir Path project;

  @Test
  void theExampleMigratesTheQuickStart() {
    Tree.read(EXAMPLES.resolve("quickstart")).fill(project);
    Ended ended =
        Tools.run(
            project,
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                EXAMPLES.resolve("java-api/MigrateFolder.java").toString(),
                ".",
                Tools.TSC.toString()));
    assertEquals("wrote cart.ts\nwrote main.ts\nwrote tsconfig.json\n", ended.out(), ended.err());
    assertEquals(
        Set.of("package.json", "src/cart.ts", "src/main.ts", "tsconfig.json", OwnRecord.NAME),
        Tree.read(project).files().keySet());
  }

  @Test
  void aResultStaysInMemoryAndIsNotWrittenOverALaterEdit() throws Exception {
    Path root = project.toRealPath();
    Tree.add(root.resolve("a.mjs"), "export const a = 1;\n");
    Tree.add(root.resolve("broken.js"), "\nlet = = 1;\n");
    Tree.add(root.resolve("old/b.js"), "");
    Tree before = Tree.read(root);
    Result result = Typeshift.of(root).excluding(root.resolve("old")).unverified().migrate();

    assertEquals(before, Tree.read(root));
    assertEquals(
        new Result.Change(
            Optional.of(root.resolve("a.mjs")), root.resolve("a.mts"), "export const a = 1;\n"),
        result.changes().get(0));
    assertEquals(2, result.changes().size());
    assertTrue(result.hasErrors());
    assertFalse(result.isVerified());
    Diagnostic error = result.diagnostics().get(0);
    assertEquals(
        List.of(Diagnostic.Severity.ERROR, "syntax", 2, 7),
        List.of(error.severity(), error.code(), error.line(), error.column()));

    Files.writeString(root.resolve("a.mjs"), "// edited\n");
    assertEquals(
        "changed-on-disk", assertThrows(RefusedException.class, result::write).reason().code());
  }

  @Test
  void aMissingPathIsRefused() {
    Typeshift migration = Typeshift.of(project.resolve("nowhere"));
    assertEquals(
        "missing-path", assertThrows(RefusedException.class, migration::migrate).reason().code());
  }
}
