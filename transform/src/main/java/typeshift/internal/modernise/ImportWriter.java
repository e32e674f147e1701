package typeshift.internal.modernise;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.flow.Forms;
import typeshift.internal.modernise.Offers.Offer;
import typeshift.internal.modernise.Patchwork.Pen;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Resolution;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** Writes the calls of {@code require} in a file as imports. */
final class ImportWriter {
  private final Program program;
  private final CommonJs file;
  private final Offers offers;
  private final Patchwork patchwork;
  private final FreshNames names;
  private final Set<Node> requires;

  /** The name that now stands for each call that was part of a larger expression. */
  private final Map<Node, String> hoisted = new HashMap<>();

  /** The names of the modules that the file opens with, by their specifiers. */
  private final Map<String, String> wholes = new HashMap<>();

  /** The calls whose imports are written after the latest import, to keep imports together. */
  private @Nullable List<Node> block;

  ImportWriter(
      Program program, CommonJs file, Offers offers, Patchwork patchwork, FreshNames names) {
    this.program = program;
    this.file = file;
    this.offers = offers;
    this.patchwork = patchwork;
    this.names = names;
    this.requires = Set.copyOf(file.requires);
  }

  /** Writes the imports, and gives the names that stand for the calls within expressions. */
  Map<Node, String> write() {
    Map<Node, List<Node>> byStatement = new LinkedHashMap<>();
    List<Node> inner = new ArrayList<>();
    for (Node require : file.requires) {
      Node statement = Forms.statementIn(file.unit.root(), require);
      (EarlyLoading.isAlwaysEvaluated(require)
              ? byStatement.computeIfAbsent(statement, unused -> new ArrayList<>())
              : inner)
          .add(require);
    }
    for (Node statement : file.unit.root().children()) {
      // tsc leaves an import where it stands, so these must come before any code that could run.
      if (!inner.isEmpty() && !opensFile(statement)) {
        inner.forEach(call -> writeInner(call, statement));
        inner.clear();
      }
      if (byStatement.containsKey(statement)) {
        writeStatement(statement, byStatement.get(statement));
      }
    }
    return hoisted;
  }

  private boolean opensFile(Node statement) {
    if (statement.is(Kind.EXPRESSION_STATEMENT)) {
      return statement.child(Role.VALUE).is(Kind.STRING)
          || requires.contains(statement.child(Role.VALUE));
    }
    if (!statement.is(Kind.VARIABLES) || !statement.children().stream().allMatch(this::isImport)) {
      return false;
    }
    for (Node declarator : statement.children()) {
      Node target = declarator.child(Role.TARGET);
      if (target.is(Kind.IDENTIFIER) && requires.contains(declarator.child(Role.VALUE))) {
        wholes.put(source(declarator.child(Role.VALUE)), target.text());
      }
    }
    return true;
  }

  /** Imports, above the statement, what a function requires. A variable for it moves there too. */
  private void writeInner(Node call, Node statement) {
    Symbol variable = movableVariable(call);
    String own = variable == null ? "" : variable.name();
    String name = wholes.get(source(call));
    if (name == null || !(name.equals(own) || isTopLevelAt(name, call))) {
      String base = FreshNames.ofModule(call.children().get(1).text());
      name =
          names.isFree(own, List.of())
              ? names.claim(List.of(own), List.of())
              : names.claim(List.of(base, base + "Module"), List.of(call));
      wholes.put(source(call), name);
      hoisted.put(call, name);
      (block == null ? startBlock(statement) : block).add(call);
    }
    if (name.equals(own)) {
      patchwork.removeStatement(call.parent().parent());
    } else {
      patchwork.replace(call, name);
    }
  }

  /** The variable of {@code const fs = require("fs")} in a block, if it hides no other. */
  private @Nullable Symbol movableVariable(Node call) {
    Node declarator = call.parent();
    if (!declarator.is(Kind.DECLARATOR)
        || declarator.parent().children().size() > 1
        || !declarator.parent().parent().is(Kind.BLOCK)
        || !isFixed(declarator.child(Role.TARGET))) {
      return null;
    }
    Symbol symbol = Objects.requireNonNull(program.symbolOf(declarator.child(Role.TARGET)));
    Node scope = symbol.scope();
    Node around = scope.parent().kind().isFunction() ? scope.parent().parent() : scope.parent();
    return !scope.is(Kind.PROGRAM) && isTopLevelAt(symbol.name(), around) ? symbol : null;
  }

  private boolean isTopLevelAt(String name, Node place) {
    Symbol symbol = file.unit.bindings().lookup(name, place);
    return symbol == null || symbol.scope().is(Kind.PROGRAM);
  }

  private void writeStatement(Node statement, List<Node> calls) {
    boolean isBare = statement.equals(calls.get(0).parent());
    if (isBare
        || (statement.is(Kind.VARIABLES)
            && statement.children().stream().anyMatch(this::isImport))) {
      if (!isBare) {
        calls.stream()
            .filter(call -> !isImport(declaratorOf(call, statement)))
            .forEach(this::hoist);
      }
      List<Node> followers = new ArrayList<>();
      block = followers;
      patchwork.replace(
          statement.start(),
          Layout.endWithComment(statement),
          pen -> {
            if (isBare) {
              pen.print("importBare", source(calls.get(0)));
              pen.endStatement();
            } else {
              writeDeclarators(pen, statement, calls);
            }
            pen.copy(Layout.endWithSeparator(statement), Layout.endWithComment(statement));
            for (Node call : followers) {
              pen.newLine(statement.start());
              writeHoisted(pen, call);
            }
          });
    } else {
      calls.forEach(this::hoist);
      (block == null ? startBlock(statement) : block).addAll(calls);
    }
  }

  private List<Node> startBlock(Node statement) {
    List<Node> calls = new ArrayList<>();
    block = calls;
    int at = Layout.startWithComments(statement);
    patchwork.replace(
        at,
        at,
        pen -> {
          for (Node call : calls) {
            writeHoisted(pen, call);
            if (call.equals(calls.get(calls.size() - 1))) {
              pen.blankLine(statement.start());
            } else {
              pen.newLine(statement.start());
            }
          }
        });
    return calls;
  }

  private static Node declaratorOf(Node call, Node statement) {
    return Forms.statementIn(statement, call);
  }

  /** Gives each declarator a statement of its own. */
  private void writeDeclarators(Pen pen, Node statement, List<Node> calls) {
    Node previous = null;
    for (Node declarator : statement.children()) {
      if (previous != null) {
        copyComments(pen, previous.end(), declarator.start(), statement);
        pen.newLine(statement.start());
      }
      if (isImport(declarator)) {
        writeImport(pen, declarator);
      } else {
        for (Node call : calls.stream().filter(declarator::contains).toList()) {
          writeHoisted(pen, call);
          pen.newLine(statement.start());
        }
        pen.write(statement.text() + " ");
        pen.copy(declarator);
      }
      pen.endStatement();
      previous = declarator;
    }
  }

  private void copyComments(Pen pen, int from, int to, Node statement) {
    SourceFile syntax = file.unit.syntax();
    for (Comment comment : Layout.commentsIn(syntax, from, to)) {
      if (Layout.breaks(syntax, from, comment.start()) == 0) {
        pen.write(" ");
      } else {
        pen.newLine(statement.start());
      }
      pen.copy(comment.start(), comment.end());
    }
  }

  /** The call in {@code a = require("a")} or {@code b = require("a").b}. */
  private @Nullable Node requireIn(Node declarator) {
    Node value = declarator.find(Role.VALUE);
    Node call = value != null && value.is(Kind.MEMBER) ? value.child(Role.OBJECT) : value;
    return call != null && requires.contains(call) ? call : null;
  }

  /** Whether one import can take the place of the declarator. */
  private boolean isImport(Node declarator) {
    Node call = requireIn(declarator);
    Node target = declarator.child(Role.TARGET);
    if (call == null) {
      return false;
    }
    if (call.parent().is(Kind.MEMBER)) {
      return isFixed(target) && offersName(call, call.parent().text());
    }
    return isFixed(target)
        || (target.is(Kind.OBJECT_PATTERN)
            && !target.children().isEmpty()
            && target.children().stream()
                .allMatch(
                    it -> offersName(call, Forms.keyName(it)) && isFixed(it.child(Role.VALUE))));
  }

  private boolean isFixed(Node target) {
    Symbol symbol = target.is(Kind.IDENTIFIER) ? file.unit.bindings().symbolOf(target) : null;
    return symbol != null && !symbol.isReassigned();
  }

  private boolean offersName(Node call, String name) {
    Offer offer = offerTo(call);
    return offer != Offer.WHOLE
        && FreshNames.isWord(name)
        && offers.keeps(call, name)
        && (!name.equals("default") || offer == Offer.NAMES);
  }

  private Offer offerTo(Node call) {
    return offers.of(call.children().get(1));
  }

  private void writeImport(Pen pen, Node declarator) {
    Node call = Objects.requireNonNull(requireIn(declarator));
    Node target = declarator.child(Role.TARGET);
    if (target.is(Kind.OBJECT_PATTERN)) {
      for (Node property : target.children()) {
        Renaming renaming = Renaming.of(Forms.keyName(property), property.child(Role.VALUE).text());
        patchwork.replace(property.start(), property.end(), it -> it.print("renamed", renaming));
      }
      pen.write("import ");
      pen.copy(target);
      pen.write(" from " + source(call));
    } else if (!call.parent().is(Kind.MEMBER)) {
      writeWhole(pen, call, target.text());
    } else if (call.parent().text().equals("default")) {
      pen.print("importDefault", target.text(), source(call));
    } else {
      pen.print("importNames", Renaming.of(call.parent().text(), target.text()), source(call));
    }
  }

  private void writeWhole(Pen pen, Node call, String name) {
    boolean isDefault = offerTo(call) == Offer.WHOLE || offerTo(call) == Offer.WHOLE_AND_NAMES;
    pen.print(isDefault ? "importDefault" : "importNamespace", name, source(call));
  }

  private void hoist(Node call) {
    String base = FreshNames.ofModule(call.children().get(1).text());
    Node holder = call.parent();
    Node target = holder.is(Kind.ASSIGNMENT) ? holder.child(Role.TARGET) : holder;
    String given = holder.is(Kind.PROPERTY) ? Forms.keyName(holder) : Forms.memberName(target);
    String made = "create" + Character.toUpperCase(base.charAt(0)) + base.substring(1);
    String name =
        names.claim(
            List.of(
                call.role() == Role.VALUE ? given : "",
                base,
                Forms.isCalled(call) ? made : "",
                base + "Module"),
            List.of());
    hoisted.put(call, name);
    patchwork.replace(call, name);
  }

  private void writeHoisted(Pen pen, Node call) {
    writeWhole(pen, call, Objects.requireNonNull(hoisted.get(call)));
    pen.endStatement();
  }

  /** The specifier in the author's quotes, with the whole name of its file, as Node needs it. */
  private String source(Node call) {
    Node specifier = call.children().get(1);
    Resolution resolution = program.resolve(specifier);
    // An import takes no template.
    String written =
        specifier.source().startsWith("`") ? '"' + specifier.text() + '"' : specifier.source();
    Path target =
        resolution instanceof Resolution.Source source
            ? source.path()
            : resolution instanceof Resolution.Json json ? json.path() : null;
    if (target == null
        || FileNames.isTypeScript(target)
        || !Specifiers.isRelative(specifier.text())
        || file.unit.file().loader() == ProjectFile.Loader.BUNDLER) {
      return written;
    }
    String path = FileNames.relative(FileNames.folder(file.unit.path()), target);
    char quote = written.charAt(0);
    return path.indexOf(quote) >= 0 || path.contains("\\")
        ? written
        : quote + (path.startsWith("../") ? path : "./" + path) + quote;
  }
}
