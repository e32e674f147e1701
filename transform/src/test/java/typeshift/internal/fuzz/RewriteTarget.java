package typeshift.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import typeshift.internal.message.Message;
import typeshift.internal.modernise.Modernisation;
import typeshift.internal.parse.Parser;
import typeshift.internal.pipeline.Migrator;
import typeshift.internal.pipeline.Settings;
import typeshift.internal.project.Project;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SyntaxException;

/**
 * Any program migrates without a failure of a stage, which includes the proof that erasing the
 * types gives the program back. What follows a line of three dashes is a second file, lib.js.
 */
public final class RewriteTarget {
  private static final Set<String> FAILURES = Set.of("internal", "inference-failed");

  private RewriteTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String[] texts = (new String(input, UTF_8) + "\n---\n").split("\n---\n", -1);
    try {
      Parser.parse(Path.of("main.js"), texts[0], Dialect.JAVASCRIPT);
      Parser.parse(Path.of("lib.js"), texts[1], Dialect.JAVASCRIPT);
    } catch (SyntaxException leftToTheParserTarget) {
      return;
    }
    Project project = Projects.of(texts[0], texts[1]);
    for (boolean isOn : new boolean[] {false, true}) {
      Settings settings = new Settings(false, null).with(new Modernisation(isOn, isOn, isOn));
      Migrator.migrate(List.of(project), settings, stages -> {})
          .messages()
          .forEach(RewriteTarget::check);
    }
  }

  static void check(Message message) {
    boolean undidModernising =
        message.code().equals("not-modernised") && message.severity() == Message.Severity.WARNING;
    if (FAILURES.contains(message.code()) || undidModernising) {
      throw new AssertionError(message.text() + " " + message.notes());
    }
  }
}
