package typeshift.internal.pipeline;

import java.nio.file.Path;
import typeshift.internal.library.Libraries;
import typeshift.internal.parse.Parser;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TypeText;
import typeshift.internal.project.Workers;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SyntaxException;
import typeshift.internal.verify.Debug;

/** Loads what nearly every run needs, on the core that is idle while the command line is read. */
public final class WarmUp {
  private static final String SAMPLE =
      "declare module \"a\" { export class B<T> extends C { d?(e: T[], f: () => void): this; } }";

  private WarmUp() {}

  /** Returns at once. */
  public static void start() {
    Workers.begin(WarmUp::run);
  }

  private static void run() {
    try {
      Libraries.readUsual();
      Parser.parse(Path.of("sample.d.ts"), SAMPLE, Dialect.DECLARATIONS);
      Printer.print(new TypeText.ArrayOf(TypeText.of("string")));
    } catch (SyntaxException | RuntimeException e) {
      // The run meets the same failure when it needs that part, and reports it then.
      Debug.trace(e);
    }
  }
}
