package typeshift.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.PathPattern;

/**
 * What a run has of the process around it.
 *
 * @param workingFolder absolute, with links resolved
 * @param tsc the folder of the pinned {@code typescript} package, if it is installed
 */
public record Host(
    Path workingFolder,
    Map<String, String> environment,
    @Nullable Path tsc,
    OutputStream out,
    boolean outIsTerminal,
    OutputStream err,
    boolean errIsTerminal) {

  /** Java can tell only whether input and output are both a terminal; the launchers know more. */
  @SuppressWarnings("SystemConsoleNull") // From Java 22 there may be a console without a terminal.
  static Host ofProcess() {
    String terminals = System.getProperty("typeshift.terminal");
    if (terminals == null) {
      terminals = Runtime.version().feature() < 22 && System.console() != null ? "out,err" : "";
    }
    String tsc = System.getProperty("typeshift.tsc", "");
    return new Host(
        PathPattern.of(Path.of("")).base(),
        usersEnvironment(),
        tsc.isEmpty() ? null : Path.of(tsc).toAbsolutePath(),
        new FileOutputStream(FileDescriptor.out),
        terminals.contains("out"),
        new FileOutputStream(FileDescriptor.err),
        terminals.contains("err"));
  }

  /** The launchers change the locale for Java's sake, which a user's command must not inherit. */
  private static Map<String, String> usersEnvironment() {
    Map<String, String> environment = new HashMap<>(System.getenv());
    String locale = System.getProperty("typeshift.locale");
    if (locale != null) {
      environment.compute("LC_ALL", (name, ours) -> locale.isEmpty() ? null : locale);
    }
    return environment;
  }
}
