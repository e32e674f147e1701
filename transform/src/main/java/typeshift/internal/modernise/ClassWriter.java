package typeshift.internal.modernise;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Statements;
import typeshift.internal.flow.Forms;
import typeshift.internal.modernise.Patchwork.Pen;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** Writes a constructor and its methods as a class, where the constructor stands. */
final class ClassWriter {
  private static final Pattern DESCRIBES_CALL = Pattern.compile("@(param|arg|argument)\\b");

  private final Constructor constructor;
  private final Patchwork patchwork;
  private final SourceFile file;
  private final int head;

  /** What the author puts between a function's name and its parameters. */
  private final String gap;

  private boolean hasMembers;

  private ClassWriter(Constructor constructor, Patchwork patchwork) {
    this.constructor = constructor;
    this.patchwork = patchwork;
    this.file = constructor.unit.syntax();
    this.head = constructor.statement.start();
    Node name = constructor.function.find(Role.NAME);
    this.gap = name != null && file.text().charAt(name.end()) == ' ' ? " " : "";
  }

  static void write(Constructor constructor, Patchwork patchwork) {
    new ClassWriter(constructor, patchwork).write();
  }

  /** The statements whose work the class takes over. */
  static List<Node> absorbed(Constructor constructor) {
    return Stream.concat(
            constructor.links.stream(),
            constructor.methods.stream()
                .map(Constructor.Method::holder)
                .filter(holder -> holder.is(Kind.EXPRESSION_STATEMENT)))
        .toList();
  }

  private void write() {
    for (Node statement : absorbed(constructor)) {
      patchwork.removeLines(Layout.startWithComments(statement), Layout.endWithComment(statement));
    }
    for (Node export : constructor.earlyExports) {
      patchwork.removeLines(Layout.startWithComments(export), Layout.endWithComment(export));
    }
    if (constructor.parent != null) {
      callParent();
    }
    Comment doc = Layout.docOf(constructor.statement);
    boolean movesDoc =
        doc != null && DESCRIBES_CALL.matcher(file.text()).region(doc.start(), doc.end()).find();
    Comment moved = movesDoc ? doc : null;
    patchwork.replace(
        moved == null ? head : moved.start(),
        Statements.visibleEnd(constructor.statement),
        pen -> writeClass(pen, moved));
  }

  private void writeClass(Pen pen, @Nullable Comment doc) {
    pen.copy(head, constructor.declaration.start());
    Node parent = constructor.parent;
    pen.print("classHead", constructor.name(), parent == null ? null : parent.source());
    pen.indented(() -> writeLinkComments(pen));
    pen.indented(() -> writeConstructor(pen, doc));
    for (Constructor.Method method : constructor.methods) {
      boolean isAssigned = method.holder().is(Kind.EXPRESSION_STATEMENT);
      if (isAssigned
          || Layout.breaks(file, method.holder().parent().start(), method.key().start()) == 0) {
        pen.indented(() -> writeMethod(pen, method));
      } else {
        writeMethod(pen, method);
      }
    }
    if (hasMembers) {
      pen.newLine(head);
    }
    pen.write("}");
    writeExports(pen);
  }

  private void startMember(Pen pen, int like) {
    if (hasMembers) {
      pen.blankLine(like);
    } else {
      pen.newLine(like);
    }
    hasMembers = true;
  }

  /** The links are gone, but what the author said about them is not. */
  private void writeLinkComments(Pen pen) {
    for (Node link : constructor.links) {
      int start = Layout.startWithComments(link);
      if (start < link.start()) {
        startMember(pen, head);
        pen.copy(start, Layout.spaceBefore(file.text(), link.start()));
      }
      int end = Layout.endWithSeparator(link);
      if (Layout.endWithComment(link) > end) {
        startMember(pen, head);
        pen.copy(Layout.spaceAfter(file.text(), end), Layout.endWithComment(link));
      }
    }
  }

  private void writeConstructor(Pen pen, @Nullable Comment doc) {
    Node function = constructor.function;
    Node parameters = function.child(Role.PARAMETERS);
    String rest = file.text().substring(parameters.start(), function.end());
    if (doc == null && constructor.parent == null && rest.matches("\\(\\s*\\)\\s*\\{\\s*}")) {
      return;
    }
    startMember(pen, head);
    if (doc != null) {
      pen.copy(doc.start(), head);
    }
    pen.write("constructor" + gap);
    pen.copy(parameters.start(), function.end());
  }

  private void writeMethod(Pen pen, Constructor.Method method) {
    Node holder = method.holder();
    Node function = method.function();
    startMember(pen, holder.start());
    pen.copy(Layout.startWithComments(holder), holder.start());
    if (function.is(Kind.METHOD)) {
      pen.copy(function);
    } else {
      Node key = method.key();
      boolean isComputed = key.parent().is(Kind.INDEX) && !key.is(Kind.STRING);
      pen.print(
          "methodHead",
          method.isStatic(),
          function.has(Flag.ASYNC),
          function.has(Flag.GENERATOR),
          isComputed,
          key.source());
      pen.write(gap);
      pen.copy(function.child(Role.PARAMETERS).start(), function.end());
    }
    pen.copy(Layout.endWithSeparator(holder), Layout.endWithComment(holder));
  }

  private void writeExports(Pen pen) {
    for (Node export : constructor.earlyExports) {
      pen.blankLine(head);
      pen.copy(Layout.startWithComments(export), Layout.endWithComment(export));
    }
    Node declarator = constructor.symbol.declaration().parent();
    Node value = declarator.is(Kind.DECLARATOR) ? declarator.child(Role.VALUE) : declarator;
    if (Forms.isPlainAssignment(value)) {
      pen.blankLine(head);
      pen.copy(value.start(), constructor.function.start());
      pen.write(constructor.name());
      pen.endStatement();
    }
  }

  private void callParent() {
    Node call = constructor.parentCall;
    if (call == null) {
      insertParentCall(constructor.function.child(Role.BODY));
      return;
    }
    List<Node> arguments = call.children(Role.ARGUMENT);
    boolean spreads = call.child(Role.CALLEE).text().equals("apply");
    int rest = arguments.size() > 1 ? arguments.get(1).start() : call.end() - 1;
    patchwork.replace(call.start(), rest, pen -> pen.write(spreads ? "super(..." : "super("));
  }

  private void insertParentCall(Node body) {
    boolean isOneLine = Layout.breaks(file, body.start(), body.end()) == 0;
    patchwork.replace(
        body.start(),
        body.start() + 1,
        pen -> {
          pen.write("{");
          if (isOneLine) {
            pen.write(" super();");
          } else {
            pen.indented(() -> pen.newLine(head));
            pen.write("super()");
            pen.endStatement();
          }
        });
  }
}
