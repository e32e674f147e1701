package typeshift.approved;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import typeshift.approved.Tools.Ended;
import typeshift.internal.project.Encoding;
import typeshift.internal.project.Json;
import typeshift.internal.rework.OwnRecord;

/** One fixture at work, in a scratch folder with the original, the project and what tsc built. */
final class Trial {
  private final Fixture fixture;
  private final Path original;
  private final Path project;
  private final Path built;
  private final Tree before;
  private final Ended ended;
  private final Tree after;

  /** Runs the fixture's command. */
  Trial(Fixture fixture, Path scratch) throws IOException {
    this.fixture = fixture;
    Path home = Files.createDirectory(scratch.resolve(fixture.name()));
    original = home.resolve("original");
    project = home.resolve("project");
    built = home.resolve("built");
    Tree input = Tree.read(fixture.input());
    input.fill(original);
    input.fill(project);
    if (fixture.installs()) {
      // Above the project, so that the packages are no part of what is compared.
      Files.copy(project.resolve("package.json"), home.resolve("package.json"));
      String install = "npm install --prefer-offline --ignore-scripts --no-audit --no-fund";
      Ended installed = Tools.run(home, List.of(install.split(" ")));
      assertEquals(0, installed.status(), installed.err());
    }
    if (!fixture.isOff("config")) {
      Tree.add(project.resolve("tsconfig.json"), fixture.config());
    }
    if (!fixture.recorded().isEmpty()) {
      Ended recording = Tools.record(project, fixture.recorded());
      assertEquals(0, recording.status(), recording.err());
    }
    before = Tree.read(project);
    ended = Tools.typeshift(project, fixture.command());
    after = Tree.read(project);
  }

  Fixture fixture() {
    return fixture;
  }

  /** What the command printed, and each file that it changed. */
  String transcript() {
    StringBuilder text = new StringBuilder("$ typeshift " + String.join(" ", fixture.command()));
    text.append(
        "\n" + ended.out() + withoutAdvice(ended.err()) + "exit status " + ended.status() + "\n");
    after
        .files()
        .forEach(
            (name, bytes) -> {
              if (!bytes.equals(before.files().get(name)) && !name.endsWith(OwnRecord.NAME)) {
                text.append("\n===== " + name + " =====\n" + visible(bytes));
              }
            });
    return text.toString().replace(project.toString(), ".");
  }

  /** The questions have tests of their own, so that a change of their order moves no fixture. */
  private static String withoutAdvice(String summary) {
    return summary.replaceAll("(?m)^  (basis|ask  |next )  .*\n", "");
  }

  /** ApprovalTests sees neither line endings nor marks, so they are spelled out. */
  private static String visible(String bytes) {
    String text = Encoding.textOf(bytes.getBytes(ISO_8859_1)).replace("\r", "␍");
    boolean hasMark = Stream.of("\357\273\277", "\377\376", "\376\377").anyMatch(bytes::startsWith);
    return (hasMark ? "(byte order mark)" : "")
        + text
        + (text.endsWith("\n") ? "" : "(no line break)\n");
  }

  /** The diff that a second migration prints. */
  String secondDiff() {
    List<String> command = fixture.command().stream().filter(w -> !w.equals("--write")).toList();
    return Tools.typeshift(project, command).out();
  }

  /** Adds the probe, and gives a configuration that compiles the result strictly. */
  Path prepareBuild() throws IOException {
    Path probe = fixture.folder().resolve("probe.ts");
    boolean hasProbe = Files.exists(probe);
    if (hasProbe) {
      Files.copy(probe, project.resolve("probe.ts"));
    }
    Object options =
        Json.object("strict", true, "noEmit", false, "rootDir", ".", "outDir", "../built");
    Path config = project.resolve("tsconfig.build.json");
    Files.writeString(
        config, Json.print(Json.object("extends", "./tsconfig.json", "compilerOptions", options)));
    return config;
  }

  /** What the program should print: the recorded text, or else what the original prints. */
  Optional<Ended> expectedRun() throws IOException {
    Path recorded = fixture.folder().resolve("prints.txt");
    return Files.exists(recorded)
        ? Optional.of(new Ended(0, Files.readString(recorded), ""))
        : run(original);
  }

  Optional<Ended> migratedRun() {
    // What tsc does not emit, such as package.json and data, is needed beside what it does.
    after.fill(built);
    return run(built);
  }

  private static Optional<Ended> run(Path folder) {
    return Stream.of("main.js", "main.mjs", "main.cjs")
        .filter(name -> Files.exists(folder.resolve(name)))
        .findFirst()
        .map(name -> Tools.run(folder, List.of("node", name)));
  }
}
