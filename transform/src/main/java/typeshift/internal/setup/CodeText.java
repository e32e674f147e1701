package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.parse.Parser;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** A configuration that is code: finds what it exports, and adds to it in its own style. */
final class CodeText {
  /** An expression, which is written as it stands. */
  record Code(String text) {}

  private static final int WIDTH = 72;
  private static final int DEPTH = 12;
  private static final Pattern INDENT = Pattern.compile("\\n([ \\t]+)[^\\s*]");

  private final SourceFile file;
  private final String text;
  private final TextEdits edits;
  private final String ending;
  private final String unit;
  private final char quote;

  private CodeText(SourceFile file) {
    this.file = file;
    this.text = file.text();
    this.edits = new TextEdits(text);
    this.ending = text.contains("\r\n") ? "\r\n" : "\n";
    Matcher indent = INDENT.matcher(text);
    this.unit = indent.find() ? indent.group(1) : "  ";
    List<Node> strings = file.nodes(Kind.STRING);
    long single = strings.stream().filter(it -> it.source().startsWith("'")).count();
    this.quote = single * 2 > strings.size() ? '\'' : '"';
  }

  /** Null if the text is no code. */
  static @Nullable CodeText of(Path path, String text) {
    try {
      return new CodeText(Parser.parse(path, text, Dialect.of(FileNames.name(path))));
    } catch (SyntaxException e) {
      return null;
    }
  }

  SourceFile file() {
    return file;
  }

  TextEdits edits() {
    return edits;
  }

  boolean isModule() {
    return Specifiers.hasModuleSyntax(text);
  }

  /** The expression that the file exports; null if there is none. */
  @Nullable Node exported() {
    for (Node node : file.nodes(Kind.EXPORT_DEFAULT)) {
      return node.children().get(node.children().size() - 1);
    }
    return file.nodes(Kind.ASSIGNMENT).stream()
        .filter(it -> it.children().get(0).source().equals("module.exports"))
        .map(it -> it.children().get(1))
        .reduce((first, second) -> second)
        .orElse(null);
  }

  /** The objects that make up what the file exports, also in a list. */
  List<Node> configurations() {
    Node exported = exported();
    return (exported == null ? List.<Node>of() : literals(exported))
        .stream()
            .flatMap(
                it ->
                    it.is(Kind.ARRAY)
                        ? it.children().stream().flatMap(item -> literals(item).stream())
                        : Stream.of(it))
            .filter(it -> it.is(Kind.OBJECT))
            .distinct()
            .toList();
  }

  /** The object and array literals that an expression stands for, through names and wrappers. */
  List<Node> literals(Node node) {
    return literals(node, DEPTH);
  }

  private List<Node> literals(Node node, int depth) {
    if (node.is(Kind.OBJECT) || node.is(Kind.ARRAY)) {
      return List.of(node);
    }
    List<Node> found = new ArrayList<>();
    if (depth > 0) {
      sources(node).forEach(source -> found.addAll(literals(source, depth - 1)));
    }
    // In `merge(base, { … })` the last one has the last word.
    return node.is(Kind.CALL) && found.size() > 1 && sources(node).size() > 1
        ? found.subList(found.size() - 1, found.size())
        : found;
  }

  private List<Node> sources(Node node) {
    if (node.kind().isFunction()) {
      Node body = node.child(Role.BODY);
      return !body.is(Kind.BLOCK)
          ? List.of(body)
          : file.nodes(Kind.RETURN).stream()
              .filter(it -> it.enclosingFunction().equals(node))
              .flatMap(it -> it.children().stream())
              .toList();
    }
    return switch (node.kind()) {
      case PARENTHESIZED, AS, SATISFIES, AWAIT -> node.children().subList(0, 1);
      case CONDITIONAL, ASSIGNMENT -> node.children().subList(1, node.children().size());
      case CALL -> node.children(Role.ARGUMENT);
      case IDENTIFIER -> declared(node.text());
      default -> List.of();
    };
  }

  private List<Node> declared(String name) {
    Stream<Node> variables =
        file.nodes(Kind.DECLARATOR).stream()
            .filter(it -> it.children().size() > 1 && it.child(Role.TARGET).source().equals(name))
            .map(it -> it.children().get(it.children().size() - 1));
    Stream<Node> functions =
        file.nodes(Kind.FUNCTION_DECLARATION).stream()
            .filter(it -> it.children(Role.NAME).stream().anyMatch(own -> own.text().equals(name)));
    return Stream.concat(variables, functions).limit(1).toList();
  }

  /** The value of a key of an object literal; null if it has none. */
  static @Nullable Node valueOf(Node object, String key) {
    return object.children().stream()
        .filter(it -> it.is(Kind.PROPERTY) && keyOf(it).equals(key))
        .map(it -> it.children().get(it.children().size() - 1))
        .findFirst()
        .orElse(null);
  }

  private static String keyOf(Node property) {
    return property.children().get(0).text();
  }

  /** The key of the nearest property that holds the node; empty if none does. */
  static String keyAbove(Node node) {
    Node property = node.parent().enclosing(it -> it.is(Kind.PROPERTY));
    Node nearest = node.parent().is(Kind.PROPERTY) ? node.parent() : property;
    return nearest.is(Kind.PROPERTY) ? keyOf(nearest) : "";
  }

  /** Sets the value at a path of keys. False if the code computes what is on the way. */
  boolean set(Node object, List<String> path, Object value) {
    return change(
        object,
        path,
        value,
        base -> print(value, null),
        old -> edits.replace(old.start(), old.end(), print(value, indentOf(old))));
  }

  /** Adds to the list at a path of keys, which starts with the defaults if it is not there. */
  boolean append(Node object, List<String> path, List<?> defaults, List<?> items) {
    List<Object> whole = new ArrayList<>(defaults);
    whole.addAll(items);
    String added = print(items, null).substring(1);
    return change(
        object,
        path,
        whole,
        base -> "[...(%s ?? %s), %s".formatted(base, print(defaults, null), added),
        list -> append(list, items));
  }

  /** Adds items to an expression that is a list, or one item of a list. */
  void append(Node list, List<?> items) {
    List<Node> found = list.is(Kind.CALL) ? List.of() : literals(list);
    if (found.size() == 1 && found.get(0).is(Kind.ARRAY)) {
      add(found.get(0), items, (item, indent) -> print(item, indent));
      return;
    }
    String more =
        items.stream().map(it -> ", " + print(it, indentOf(list))).collect(Collectors.joining());
    boolean isOne = list.is(Kind.STRING) || list.is(Kind.OBJECT);
    boolean isShorthand = list.parent().is(Kind.PROPERTY) && list.start() == list.parent().start();
    String start = isShorthand ? list.source() + ": " : "";
    edits.insert(list.start(), start + (isOne ? "[" : "[].concat("));
    edits.insert(list.end(), more + (isOne ? "]" : ")"));
  }

  /** The value below the keys, with all else that an expression holds on the way there. */
  private String merged(String base, List<String> keys, UnaryOperator<String> inherited) {
    if (keys.isEmpty()) {
      return inherited.apply(base);
    }
    Code inner =
        new Code(merged(base + "?." + keys.get(0), keys.subList(1, keys.size()), inherited));
    return "{ ..." + base + ", " + member(keys.get(0), inner, null) + " }";
  }

  /**
   * Changes the value at a path of keys.
   *
   * @param fresh the value, if there is none yet
   * @param inherited the value, given the expression for the one that a spread may bring
   */
  private boolean change(
      Node object,
      List<String> path,
      Object fresh,
      UnaryOperator<String> inherited,
      Consumer<Node> onOld) {
    Node value = valueOf(object, path.get(0));
    List<Node> spreads = object.children().stream().filter(it -> it.is(Kind.SPREAD)).toList();
    if (value == null && spreads.size() == 1 && spreads.get(0).source().matches("\\.{3}[\\w$.]+")) {
      // A new key would hide the one that the spread may bring.
      String base = spreads.get(0).source().substring("...".length()) + "." + path.get(0);
      Code merged = new Code(merged(base, path.subList(1, path.size()), inherited));
      add(object, List.of(merged), (it, indent) -> member(path.get(0), it, indent));
      return true;
    } else if (value == null) {
      Object nested = fresh;
      for (int i = path.size() - 1; i > 0; i--) {
        nested = Map.of(path.get(i), nested);
      }
      add(object, List.of(nested), (it, indent) -> member(path.get(0), it, indent));
      return spreads.isEmpty();
    } else if (path.size() == 1) {
      onOld.accept(value);
      return true;
    }
    List<Node> inner = literals(value);
    return inner.size() == 1
        && inner.get(0).is(Kind.OBJECT)
        && change(inner.get(0), path.subList(1, path.size()), fresh, inherited, onOld);
  }

  /** Puts an item before the first of a list that has some. */
  void prepend(Node list, Object item) {
    Node first = list.children().get(0);
    String gap = lineBefore(first).isBlank() ? ending + indentOf(first) : " ";
    edits.insert(first.start(), print(item, indentOf(first)) + "," + gap);
  }

  /** Adds arguments to the end of a call. */
  void addArguments(Node call, List<?> items) {
    add(call, items, (item, indent) -> print(item, indent));
  }

  private void add(Node holder, List<?> items, BiFunction<Object, String, String> printer) {
    List<Node> children = holder.is(Kind.CALL) ? holder.children(Role.ARGUMENT) : holder.children();
    boolean hasLines = holder.source().contains("\n");
    Node last = children.isEmpty() ? null : children.get(children.size() - 1);
    String indent = last == null ? indentOf(holder) + unit : indentOf(last);
    boolean startsLine = last == null ? hasLines : lineBefore(last).isBlank();
    String gap = startsLine ? ending + indent : " ";
    String added =
        items.stream().map(it -> printer.apply(it, indent)).collect(Collectors.joining("," + gap));
    if (last == null) {
      String pad = holder.is(Kind.OBJECT) ? " " : "";
      int at = holder.is(Kind.CALL) ? holder.end() - 1 : holder.start() + 1;
      edits.insert(at, hasLines ? gap + added + "," : pad + added + pad);
      return;
    }
    boolean hasComma = text.startsWith(",", last.end());
    int lineEnd = text.indexOf(ending, last.end());
    if (startsLine && lineEnd > 0 && lineEnd < holder.end() && !opensComment(last, lineEnd)) {
      // After a comment at the end of the line, which is about the last item.
      edits.insert(last.end(), text.substring(last.end(), lineEnd).matches("\\s*,.*") ? "" : ",");
      edits.insert(lineEnd, gap + added + (hasComma ? "," : ""));
    } else {
      edits.insert(last.end(), "," + gap + added);
    }
  }

  private boolean opensComment(Node last, int lineEnd) {
    return text.substring(last.end(), lineEnd).contains("/*");
  }

  /** Adds an import of a package's default, after the file's other imports. */
  void addImport(String name, String from) {
    String line =
        isModule()
            ? "import %s from %s".formatted(name, string(from))
            : "const %s = require(%s)".formatted(name, string(from));
    Node last = null;
    for (Node statement : file.root().children()) {
      if (statement.is(Kind.IMPORT)
          || (statement.is(Kind.VARIABLES) && statement.source().contains("require("))) {
        last = statement;
      } else if (last != null) {
        break;
      }
    }
    if (last == null) {
      addFirst(line);
    } else {
      edits.insert(last.end(), ending + line + semicolon());
    }
  }

  /** Adds a statement before all others, but for directives. */
  void addFirst(String statement) {
    int offset =
        file.root().children().stream()
            .filter(it -> !it.source().matches("['\"]use .*"))
            .mapToInt(Node::start)
            .findFirst()
            .orElse(text.length());
    List<Comment> comments = file.commentsBefore(offset);
    // A doc comment belongs to its statement.
    if (!comments.isEmpty() && text.startsWith("/**", comments.get(comments.size() - 1).start())) {
      offset = comments.get(comments.size() - 1).start();
    }
    edits.insert(offset, statement + semicolon() + ending + ending);
  }

  private String semicolon() {
    List<Node> statements = file.root().children();
    return statements.isEmpty() || statements.stream().anyMatch(it -> it.source().endsWith(";"))
        ? ";"
        : "";
  }

  private String lineBefore(Node node) {
    return text.substring(text.lastIndexOf('\n', node.start() - 1) + 1, node.start());
  }

  private String indentOf(Node node) {
    return lineBefore(node).replaceFirst("\\S.*", "");
  }

  String string(String value) {
    return quote + value.replace("\\", "\\\\").replace("" + quote, "\\" + quote) + quote;
  }

  private String member(String key, Object value, @Nullable String indent) {
    return (key.matches("[A-Za-z_$][\\w$]*") ? key : string(key)) + ": " + print(value, indent);
  }

  /** A value as code: on one line if that is short, or if there is no indentation to start from. */
  String print(Object value, @Nullable String indent) {
    if (value instanceof Code code) {
      return code.text();
    } else if (!(value instanceof Map<?, ?> || value instanceof List<?>)) {
      return value instanceof String string ? string(string) : value.toString();
    }
    boolean isBroken = indent != null && indent.length() + print(value, null).length() > WIDTH;
    String inner = isBroken ? indent + unit : null;
    List<String> parts = new ArrayList<>();
    if (value instanceof List<?> items) {
      items.forEach(item -> parts.add(print(item, inner)));
    }
    Json.members(value).forEach((key, member) -> parts.add(member(key, member, inner)));
    String pad = value instanceof Map<?, ?> && !parts.isEmpty() ? " " : "";
    String body =
        isBroken
            ? ending + inner + String.join("," + ending + inner, parts) + "," + ending + indent
            : pad + String.join(", ", parts) + pad;
    return value instanceof List<?> ? "[" + body + "]" : "{" + body + "}";
  }
}
