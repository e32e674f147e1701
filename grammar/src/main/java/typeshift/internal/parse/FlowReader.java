package typeshift.internal.parse;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** Reads a Flow file as the TypeScript that says the same. */
public final class FlowReader {
  /** A span of the file that says something which TypeScript cannot. */
  public record Notice(int start, int end, String text) {}

  /**
   * A translated file.
   *
   * @param typed its origin is the file. It is JavaScript if the file had no types
   * @param stripped what Flow's compiler makes of the file
   */
  public record Translation(SourceFile typed, SourceFile stripped, List<Notice> notices) {}

  private FlowReader() {}

  /** Whether the file says {@code @flow} or {@code @noflow} at its top. */
  public static boolean isMarked(String text) {
    return FlowComments.hasPragma(text);
  }

  /**
   * Translates a file.
   *
   * @param forTypes gives the specifier that the types of an imported module come from
   */
  public static Translation read(Path path, String source, UnaryOperator<String> forTypes)
      throws SyntaxException {
    return Parser.refusing(() -> translate(path, source, forTypes));
  }

  private static Translation translate(Path path, String source, UnaryOperator<String> forTypes)
      throws SyntaxException {
    FlowText text = new FlowText(source);
    FlowComments comments = new FlowComments(text);
    Tokens tokens = new Tokens(source, false);
    Phrase program = new ScriptParser(tokens).parseFlow();
    int headerEnd = headerEnd(program, source);
    List<Comment> commentTypes = comments.uncomment(tokens.comments());
    if (!commentTypes.isEmpty()) {
      tokens = new Tokens(text.blanked(), false);
      program = new ScriptParser(tokens).parseFlow();
    }
    comments.dropDirectives(tokens.comments(), headerEnd);
    String code = FlowStripper.strip(source, program, commentTypes);
    String name = String.valueOf(path.getFileName());
    Dialect plain = Dialect.of(name).isTypeScript() ? Dialect.JAVASCRIPT : Dialect.of(name);
    SourceFile stripped = Parser.parse(path, code, plain);
    FlowScope scope = new FlowScope(text, program, forTypes);
    List<FlowText.Patch> patches = FlowCode.translate(scope, program);
    Dialect dialect =
        code.equals(source)
            ? plain
            : scope.hasJsx || name.endsWith("sx") ? Dialect.TSX : Dialect.TYPESCRIPT;
    SourceFile typed = DerivedTexts.parse(path, text.patched(0, source.length(), patches), dialect);
    return new Translation(typed, stripped, scope.notices.stream().distinct().toList());
  }

  private static int headerEnd(Phrase program, String source) {
    Phrase statement = program.firstPart().head;
    while (statement != null && statement.firstToken().isString()) {
      statement = statement.sibling;
    }
    return statement == null ? source.length() : statement.from();
  }
}
