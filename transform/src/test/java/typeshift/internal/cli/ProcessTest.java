package typeshift.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typeshift.internal.Sandbox;
import typeshift.internal.project.Json;

/** What shows only when typeshift is a process of its own: signals, memory and the launchers. */
class ProcessTest {
  private static final Path HOME = Path.of(System.getProperty("typeshift.root"));
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary).write("app/package.json", "{}", "app/main.js", "let a;\n");
  }

  private Process launch(String heap, String... arguments) throws IOException {
    List<String> words = new ArrayList<>(List.of(JAVA, heap, "-XX:TieredStopAtLevel=1", "-cp"));
    words.addAll(List.of(System.getProperty("java.class.path"), Main.class.getName(), "migrate"));
    words.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(words).directory(box.root().toFile());
    builder.environment().put("TMPDIR", Files.createDirectory(box.path("tmp")).toString());
    return builder
        .redirectOutput(box.path("out").toFile())
        .redirectError(box.path("err").toFile())
        .start();
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    for (int i = 0; !condition.call(); i++) {
      assertTrue(i < 60_000, "it never happened");
      Thread.sleep(1);
    }
  }

  @Test
  void aWriteThatIsToldToStopLeavesAllOrNothing() throws Exception {
    for (int i = 0; i < 500; i++) {
      box.write("app/f" + i + ".js", "");
    }
    Process run = launch("-Xmx1g", "--renames-only", "--write", "app");
    await(() -> Files.exists(box.path("app/f0.ts")) || !run.isAlive());
    run.destroy();
    run.waitFor();
    String ending = box.read("err").contains("no file was changed") ? ".js" : ".ts";
    assertEquals(
        List.of("package.json"),
        new Sandbox(box.path("app")).names().stream().filter(it -> !it.endsWith(ending)).toList());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aRunThatIsKilledLeavesNoTestAndNoCopy() throws Exception {
    Path pid = box.path("pid");
    Process run = launch("-Xmx1g", "--test", "echo $$ >'" + pid + "'; exec sleep 600", "app");
    await(() -> Files.exists(pid) && Files.size(pid) > 0);
    ProcessHandle test = ProcessHandle.of(Long.parseLong(box.read("pid").strip())).orElseThrow();
    run.destroyForcibly();
    await(() -> test.info().command().isEmpty() && box.path("tmp").toFile().list().length == 0);
  }

  @Test
  void aRunOutOfMemoryPrintsItsDocument() throws Exception {
    box.write("app/main.js", "exports.f = function (a) { return a + 1; };\n".repeat(100_000));
    assertEquals(3, launch("-Xmx32m", "--no-verify", "--format=json", "app").waitFor());
    assertHolds(box.read("out"), "\"code\": \"out-of-memory\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--format=json --wrong", "--format sarif --write --out=copy"})
  void wrongUsagePrintsItsDocument(String flags) throws Exception {
    Sandbox.Ended ended = box.run(("migrate app " + flags).split(" "));
    assertEquals(2, ended.status());
    assertHolds(Json.printCompactly(Json.parse(ended.out())), "\"usage\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sh home/typeshift", "node home/bin/typeshift.js"})
  void theLaunchersLeaveTheCollectorToTheUser(String launcher) throws Exception {
    box.write("home/dist/typeshift.jar", "", "home/node_modules/typescript/package.json", "{}");
    Files.setLastModifiedTime(box.path("home/dist/typeshift.jar"), FileTime.fromMillis(0));
    box.write("home/dist/typeshift.jsa", "", "home/package.json", "{}", "home/dist/installed", "");
    Files.setLastModifiedTime(box.path("home/package.json"), FileTime.fromMillis(0));
    for (String name : List.of("typeshift", "bin/typeshift.js", "bin/jvm.js", "bin/java.options")) {
      box.write("home/" + name, Files.readAllBytes(HOME.resolve(name)));
    }
    // The real JVM judges the options, and runs nothing.
    String script =
        "#!/bin/sh\n"
            + "case $* in *-Xshare:dump*) exit ;; esac\n"
            + "exec '%s' $(echo \"$*\" | sed 's/ *-jar .*//') -version\n";
    box.write("jdk/bin/java", script.formatted(JAVA));
    assertTrue(box.path("jdk/bin/java").toFile().setExecutable(true));
    for (String variable :
        List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "TYPESHIFT_JAVA_OPTIONS")) {
      String command = "JAVA_HOME=jdk " + variable + "=-XX:+UseSerialGC " + launcher;
      assertHolds(box.exec("sh", "-c", command), "Runtime Environment");
    }
  }
}
