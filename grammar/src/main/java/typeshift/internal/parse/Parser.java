package typeshift.internal.parse;

import java.nio.file.Path;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** Parses JavaScript, JSX and TypeScript. */
public final class Parser {
  private final Path path;
  private final String text;
  private final Dialect dialect;
  private boolean sawTopLevelAwait;
  private boolean sawModuleSyntax;

  private Parser(Path path, String text, Dialect dialect) {
    this.path = path;
    this.text = text;
    this.dialect = dialect;
  }

  /** Parses a text that has no byte order mark. Safe on many threads, each with a big stack. */
  public static SourceFile parse(Path path, String text, Dialect dialect) throws SyntaxException {
    return refusing(() -> new Parser(path, text, dialect).read());
  }

  /** Some reading of a text. */
  interface Reading<T> {
    T run() throws SyntaxException;
  }

  /** Turns what ends a reading into the exception that callers know. */
  static <T> T refusing(Reading<T> reading) throws SyntaxException {
    try {
      return reading.run();
    } catch (Refusal refusal) {
      throw new SyntaxException(refusal.reason, refusal.start, refusal.end);
    } catch (Nesting.TooDeep deep) {
      throw new SyntaxException(Nesting.MESSAGE, deep.start, deep.end);
    } catch (StackOverflowError overflow) {
      // The limits assume the stack of a worker thread.
      throw new SyntaxException("this code is too deep for the stack of this thread", 0, 0);
    }
  }

  // Where the file's name does not say whether it is a module, `await` is an operator at the top
  // level, unless the file has no imports or exports and makes sense as a script.
  private SourceFile read() {
    if (dialect == Dialect.SCRIPT || dialect == Dialect.MODULE) {
      return read(dialect == Dialect.MODULE);
    }
    try {
      SourceFile file = read(true);
      return sawTopLevelAwait && !sawModuleSyntax ? readAsScriptOr(file) : file;
    } catch (Refusal asModule) {
      if (!sawTopLevelAwait || sawModuleSyntax) {
        throw asModule;
      }
      try {
        return read(false);
      } catch (Refusal asScript) {
        throw asScript.start > asModule.start ? asScript : asModule;
      }
    }
  }

  private SourceFile read(boolean topLevelAwait) {
    boolean htmlComments = dialect == Dialect.SCRIPT || dialect == Dialect.JAVASCRIPT;
    Tokens tokens = new Tokens(text, htmlComments);
    ScriptParser driver = new ScriptParser(tokens);
    Phrase program;
    try {
      program = driver.parse(dialect, topLevelAwait);
    } catch (Refusal refusal) {
      throw dialect.isTypeScript() ? refusal : ForeignTypes.explain(refusal, text);
    } finally {
      sawTopLevelAwait = driver.sawTopLevelAwait;
      sawModuleSyntax = driver.sawModuleSyntax;
    }
    boolean module = sawModuleSyntax || (topLevelAwait && sawTopLevelAwait);
    Node root =
        new TreeBuilder(text, dialect.isTypeScript())
            .program(program, dialect == Dialect.MODULE, module);
    SourceFile file = SourceFile.of(path, dialect, text, root, tokens.comments());
    EarlyErrors.check(file);
    return file;
  }

  private SourceFile readAsScriptOr(SourceFile asModule) {
    try {
      return read(false);
    } catch (Refusal notScript) {
      return asModule;
    }
  }
}
