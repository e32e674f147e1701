package typeshift.internal.testrun;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a test command printed.
 *
 * @param passed the sum of the counts that its runners printed; null if there was none
 * @param excerpt all of it, or its start and its end, without colours
 */
record TestOutput(@Nullable Long passed, String excerpt) {
  private static final int FIRST_LINES = 100;
  private static final int LAST_LINES = 300;
  private static final int LONGEST_LINE = 1_000;

  private static final Pattern ESCAPE = Pattern.compile("\033\\[[\\d;?]*[A-Za-z]");

  /** pnpm, Turborepo, Lerna and concurrently put a package's name before each line. */
  private static final String PREFIX = "(?:[\\w@./:-]+(?: [\\w:-]+)?: |\\[[\\w@./:-]+]:? )?";

  /** The last line of each runner, with the tests that passed, and perhaps those to take off. */
  private static final List<Pattern> COUNTS =
      Stream.of(
              // node --test in its TAP, spec and JUnit forms; tape, QUnit, and others that print
              // TAP
              "(?:#|ℹ) pass +(N)",
              "\\s*<!-- pass (N) -->",
              // tap
              "# \\{ total: N, pass: (N)\\b.*",
              // Mocha
              " *(N) passing(?: \\(.*\\))?",
              " {4}\"passes\": (N),",
              // Jest, Vitest
              "Tests: .*?\\b(N) passed, N total",
              " *Tests  .*?\\b(N) passed\\b.*\\(N\\)",
              "\\{.*?\"numPassedTests\":(N),.*",
              // AVA, lab
              " *(N) tests? (?:passed|complete)\\b.*",
              // Jasmine
              "(N) specs?, N failures?(?:, (N) pending specs?)?",
              // Playwright, Bun, Deno
              " +(N) passed \\([\\d.]+m?[smh]\\)",
              " +(N) pass",
              "ok \\| (N) passed\\b.*",
              // uvu
              " +Passed: +(N)")
          .map(line -> Pattern.compile(PREFIX + line.replace("N", "\\d{1,12}")))
          .toList();

  /** TAP has no summary in its specification, so its points count where there is none. */
  private static final Pattern TAP_PLAN = Pattern.compile("1\\.\\.\\d+(?: *#.*)?");

  private static final Pattern TAP_PASS = Pattern.compile("ok(?: (?!.*# *(?i:skip|todo)).*)?");

  static TestOutput read(Reader output) throws IOException {
    List<String> first = new ArrayList<>();
    Deque<String> last = new ArrayDeque<>();
    long dropped = 0;
    Long passed = null;
    long points = 0;
    boolean isTap = false;
    for (String line = nextLine(output); line != null; line = nextLine(output)) {
      OptionalLong count = countIn(line);
      if (count.isPresent()) {
        passed = count.getAsLong() + (passed == null ? 0 : passed);
      }
      isTap |= TAP_PLAN.matcher(line).matches();
      points += TAP_PASS.matcher(line).matches() ? 1 : 0;
      (first.size() < FIRST_LINES ? first : last).add(line);
      if (last.size() > LAST_LINES) {
        last.removeFirst();
        dropped++;
      }
    }
    if (dropped > 0) {
      first.add("… " + dropped + " more …");
    }
    first.addAll(last);
    return new TestOutput(
        passed == null && isTap ? Long.valueOf(points) : passed, String.join("\n", first).strip());
  }

  /** Cut short, so that output without line breaks cannot fill the memory. */
  private static @Nullable String nextLine(Reader output) throws IOException {
    StringBuilder line = new StringBuilder();
    int c = output.read();
    for (; c >= 0 && c != '\n'; c = output.read()) {
      if (line.length() < LONGEST_LINE) {
        line.append((char) c);
      }
    }
    return c < 0 && line.isEmpty() ? null : ESCAPE.matcher(line).replaceAll("").stripTrailing();
  }

  private static OptionalLong countIn(String line) {
    for (Pattern pattern : COUNTS) {
      Matcher count = pattern.matcher(line);
      if (count.matches()) {
        String pending = count.groupCount() > 1 ? count.group(2) : null;
        return OptionalLong.of(
            Long.parseLong(count.group(1)) - (pending == null ? 0 : Long.parseLong(pending)));
      }
    }
    return OptionalLong.empty();
  }
}
