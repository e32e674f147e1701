package typeshift.internal.edit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;

/** Places the edits that add whole statements or members. */
final class LinePlacer {
  /** Comments that speak of the whole file, and mean nothing further down. */
  private static final Pattern HEADER =
      Pattern.compile(
          "^#!|^/\\*!|^///\\s*<|copyright|licen[cs]e|\\(c\\)|©"
              + "|@(preserve|file|module|overview|author|jsx|flow|ts-check|(vi|j)(t?est)-environment)"
              + "|^/\\*\\s*(eslint|globals?|jshint|jslint)\\b(?!-disable-next)",
          Pattern.CASE_INSENSITIVE);

  /** A declaration that can share the line of the statement after it. */
  private static final Pattern ONE_CONSTANT = Pattern.compile("const [^\\n/]*;");

  private final SourceFile file;
  private final String text;
  private final Habits habits;
  private final List<Splice> splices;
  private final Set<Node> opened = new HashSet<>();

  /** The offsets where inserted text ends in a blank line, so that no second one follows. */
  private final Map<Integer, Splice.Phase> spaced = new HashMap<>();

  /**
   * The lines above which text is inserted, and those of them where it starts with a blank line.
   */
  private final Set<Integer> placedAbove = new HashSet<>();

  private final Set<Integer> openedBlank = new HashSet<>();

  LinePlacer(SourceFile file, Habits habits, List<Splice> splices) {
    this.file = file;
    this.text = file.text();
    this.habits = habits;
    this.splices = splices;
  }

  void place(Edit edit) {
    Node node = edit.node();
    switch (edit.form()) {
      case BOTTOM -> bottom(edit);
      case BELOW -> {
        if (node.is(Kind.PROGRAM)) {
          bottom(edit);
        } else {
          below(node, edit);
        }
      }
      case ABOVE -> {
        if (node.is(Kind.PROGRAM)) {
          first(node, edit);
        } else {
          above(node, Splice.Phase.ABOVE, edit);
        }
      }
      default -> first(node, edit);
    }
  }

  private void first(Node body, Edit edit) {
    if (!body.is(Kind.PROGRAM) && !body.is(Kind.BLOCK) && !body.is(Kind.CLASS_BODY)) {
      firstInArrow(body, edit);
      return;
    }
    Node directive = Statements.lastDirective(body);
    for (Node item : body.children()) {
      if (directive == null || item.start() > directive.start()) {
        above(item, Splice.Phase.TOP, edit);
        return;
      }
    }
    if (directive != null) {
      below(directive, edit);
    } else if (body.is(Kind.PROGRAM)) {
      bottom(edit);
    } else {
      String outer = habits.indentationAt(body.start());
      int close = body.end() - 1;
      String inner = outer + habits.indentUnit();
      String lines = lines(edit.text().strip(), inner, close);
      String ending = habits.lineEndingAt(close);
      if (Spacing.opensLine(text, close)) {
        add(Spacing.lineStart(file, close), inner + lines + ending, Splice.Phase.TOP, edit);
      } else {
        add(close, ending + inner + lines, Splice.Phase.TOP, edit);
        if (opened.add(body)) {
          add(close, ending + outer, Splice.Phase.BOTTOM, edit);
        }
      }
    }
  }

  private void firstInArrow(Node body, Edit edit) {
    String outer = habits.indentationAt(body.parent().start());
    String inner = outer + habits.indentUnit();
    String ending = habits.lineEndingAt(body.start());
    if (opened.add(body)) {
      add(body.start(), "{" + ending + inner, Splice.Phase.BODY_START, edit);
      add(body.start(), "return ", Splice.Phase.BOTTOM, edit);
      String close = (habits.semicolons() ? ";" : "") + ending + outer + "}";
      splices.add(Splice.closing(body, Integer.MAX_VALUE, close, edit));
    }
    String lines = lines(edit.text().strip(), inner, text.length());
    add(body.start(), lines + ending + inner, Splice.Phase.TOP, edit);
  }

  private void above(Node statement, Splice.Phase phase, Edit edit) {
    Node directive = Statements.lastDirective(statement.parent());
    if (directive != null && statement.start() <= directive.start()) {
      first(statement.parent(), edit);
      return;
    }
    brace(statement, edit);
    int start = Statements.isBareBody(statement) ? statement.start() : startWithComments(statement);
    String indentation = habits.indentationAt(start);
    String ending = habits.lineEndingAt(start);
    String lines = lines(edit.text().strip(), indentation, start);
    if (!Spacing.opensLine(text, start) && ONE_CONSTANT.matcher(edit.text()).matches()) {
      add(start, habits.adapt(edit.text(), indentation, ending) + " ", phase, edit);
      return;
    }
    if (Statements.isBareBody(statement) || !Spacing.opensLine(text, start)) {
      add(start, lines + ending + indentation, phase, edit);
      return;
    }
    int offset = Spacing.lineStart(file, start);
    boolean blankBefore =
        edit.text().startsWith("\n") && !isSpacedAbove(offset) && !spaced.containsKey(offset);
    boolean blankAfter = edit.text().endsWith("\n");
    if (edit.text().startsWith("import ") && spaced.get(offset) == Splice.Phase.TOP) {
      // It joins the new imports there, above their blank line.
      splices.add(new Splice(offset, offset, indentation + lines + ending, phase, -1, 0, edit));
      return;
    }
    if (blankAfter) {
      spaced.put(offset, phase);
    } else {
      spaced.remove(offset, phase);
      spaced.remove(offset, Splice.Phase.BELOW);
    }
    if (placedAbove.add(offset) && blankBefore) {
      openedBlank.add(offset);
    }
    String block = indentation + lines + ending;
    add(offset, (blankBefore ? ending : "") + block + (blankAfter ? ending : ""), phase, edit);
  }

  private boolean isSpacedAbove(int lineStart) {
    int line = file.lines().line(lineStart);
    if (line == 1) {
      return true;
    }
    String before = file.lines().text(line - 1).strip();
    return before.isEmpty() || before.endsWith("{");
  }

  /** Where a statement starts, with the comments that describe it and a guarding semicolon. */
  private int startWithComments(Node statement) {
    int start = statement.start();
    if (start > 0 && text.charAt(start - 1) == ';' && Spacing.opensLine(text, start - 1)) {
      start--;
    }
    boolean opensFile = Spacing.skipBack(file, start) == 0;
    List<Comment> comments = file.commentsBefore(start);
    int found = start;
    for (int i = comments.size() - 1; i >= 0; i--) {
      Comment comment = comments.get(i);
      int gap = Spacing.linesBetween(file, comment.end(), start);
      // A doc comment belongs to what follows, even across a blank line.
      boolean attached =
          gap <= 1 || (gap == 2 && start == statement.start() && !opensFile && isDoc(comment));
      if (!attached) {
        break;
      }
      if (opensFile && HEADER.matcher(text).region(comment.start(), comment.end()).find()) {
        // The line comments under a notice are the rest of it.
        boolean goesOn = comment.style() == Comment.Style.LINE && i + 1 < comments.size();
        return goesOn && comments.get(i + 1).style() == Comment.Style.LINE
            ? statement.start()
            : found;
      }
      start = comment.start();
      if (Spacing.opensLine(text, start)) {
        found = start;
      }
    }
    return found;
  }

  private static boolean isDoc(Comment comment) {
    return comment.style() == Comment.Style.DOC;
  }

  private void below(Node statement, Edit edit) {
    Node directive = Statements.lastDirective(statement.parent());
    if (directive != null && statement.start() < directive.start()) {
      below(directive, edit);
      return;
    }
    boolean bare = Statements.isBareBody(statement);
    brace(statement, edit);
    int end = Statements.visibleEnd(statement);
    int lineEnd = bare ? -1 : endOfLineAfter(end);
    int offset = lineEnd < 0 ? end : lineEnd;
    String indentation = habits.indentationAt(statement.start());
    String ending = habits.lineEndingAt(offset);
    String lines = ending + indentation + lines(edit.text().strip(), indentation, offset);
    if (lineEnd < 0) {
      boolean closes = bare || text.startsWith("}", Spacing.skip(file, end));
      String after = closes ? "" : ending + indentation;
      splices.add(
          new Splice(end, end, lines + after, Splice.Phase.BELOW, -statement.id(), 0, edit));
      return;
    }
    int next = Spacing.skip(file, offset);
    int line = file.lines().line(offset);
    boolean blankAfter =
        edit.text().endsWith("\n")
            && next < text.length()
            && text.charAt(next) != '}'
            && !file.lines().text(line + 1).isBlank()
            && !openedBlank.contains(Spacing.lineStart(file, next));
    boolean blankBefore = edit.text().startsWith("\n") && !spaced.containsKey(offset);
    if (blankAfter) {
      spaced.put(offset, Splice.Phase.BELOW);
      if (!placedAbove.contains(Spacing.lineStart(file, next))) {
        spaced.put(Spacing.lineStart(file, next), Splice.Phase.BELOW);
      }
    }
    String block = (blankBefore ? ending : "") + lines + (blankAfter ? ending : "");
    add(offset, block, Splice.Phase.BELOW, edit);
  }

  /** The end of the line if only comments follow the offset on it, and -1 otherwise. */
  private int endOfLineAfter(int offset) {
    int at = offset;
    while (at < text.length() && !Lines.isBreak(text.charAt(at))) {
      if (Spacing.isBlank(text.charAt(at))) {
        at++;
        continue;
      }
      Comment comment = Spacing.commentAt(file, at);
      if (comment == null || Spacing.linesBetween(file, at, comment.end()) > 0) {
        return -1;
      }
      at = comment.end();
    }
    return at;
  }

  private void bottom(Edit edit) {
    int offset = text.length();
    String ending = habits.lineEndingAt(offset);
    String lines = lines(edit.text().strip(), "", offset);
    boolean endsLine = offset == 0 || Lines.isBreak(text.charAt(offset - 1));
    boolean blank = edit.text().startsWith("\n") && !(endsLine && isSpacedAbove(offset));
    String block = (blank ? ending : "") + (endsLine ? lines + ending : ending + lines);
    add(offset, block, Splice.Phase.BOTTOM, edit);
  }

  /** Gives a body without braces a pair, so that it can hold a second statement. */
  private void brace(Node statement, Edit edit) {
    if (Statements.isBareBody(statement) && opened.add(statement)) {
      int end = Statements.visibleEnd(statement);
      add(statement.start(), "{ ", Splice.Phase.BODY_START, edit);
      splices.add(new Splice(end, end, " }", Splice.Phase.BELOW, -statement.id(), 1, edit));
    }
  }

  /** The lines in the file's style, set off from the code before and after the offset. */
  private String lines(String code, String indentation, int offset) {
    boolean dropsSemicolon =
        !habits.semicolons()
            && code.endsWith(";")
            && !Statements.joinsLineBefore(text, Spacing.skip(file, offset));
    String body = dropsSemicolon ? code.substring(0, code.length() - 1) : code;
    boolean joins = code.startsWith("(") || code.startsWith("[");
    boolean guards = joins && (!habits.semicolons() || Statements.isOpenBefore(file, offset));
    return (guards ? ";" : "") + habits.adapt(body, indentation, habits.lineEndingAt(offset));
  }

  private void add(int offset, String inserted, Splice.Phase phase, Edit edit) {
    splices.add(Splice.at(offset, inserted, phase, edit));
  }
}
