package typeshift.internal.modernise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import typeshift.internal.bind.Bindings;
import typeshift.internal.edit.Statements;
import typeshift.internal.flow.Forms;
import typeshift.internal.modernise.CommonJs.Export;
import typeshift.internal.modernise.Patchwork.Pen;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** Writes the assignments to {@code exports} and {@code module.exports} in a file as exports. */
final class ExportWriter {
  private final CommonJs file;
  private final Patchwork patchwork;
  private final FreshNames names;
  private final Map<Node, String> imported;
  private final Map<String, List<Node>> reads = new HashMap<>();

  ExportWriter(CommonJs file, Patchwork patchwork, FreshNames names, Map<Node, String> imported) {
    this.file = file;
    this.patchwork = patchwork;
    this.names = names;
    this.imported = imported;
  }

  void write() {
    file.aliases.forEach(patchwork::removeStatement);
    if (file.discarded != null) {
      patchwork.replace(file.discarded, "{}");
    }
    switch (file.form) {
      case NOTHING -> {}
      case LISTED_NAMES -> writeList(file.exports.get(0));
      case DECLARED_NAMES -> writeProperties(file.exports.get(0));
      case DEFAULT -> writeDefault(file.exports.get(0));
      case ASSIGNED_NAMES -> {
        for (Node mention : file.mentions) {
          Node read = mention.parent();
          reads.computeIfAbsent(Forms.memberName(read), unused -> new ArrayList<>()).add(read);
        }
        file.exports.forEach(export -> replace(export, named(export)));
      }
    }
  }

  private void writeList(Export export) {
    patchwork.replace(
        export.statement().start(), export.value().start(), pen -> pen.write("export "));
    for (Node property : export.value().children()) {
      Node value = property.child(Role.VALUE);
      Renaming renaming =
          Renaming.of(imported.getOrDefault(value, value.text()), Forms.keyName(property));
      // Where the property is a call of require, this patch is the wider one, and wins.
      patchwork.replace(property.start(), property.end(), pen -> pen.print("renamed", renaming));
    }
  }

  private void writeDefault(Export export) {
    Node value = export.value();
    if (file.mentions.isEmpty() && export.variable() == null) {
      replace(export, pen -> writeDefaultValue(pen, value));
      return;
    }
    String base = FreshNames.ofModule(file.unit.path().toString().replace('\\', '/'));
    List<Node> places = List.copyOf(file.mentions);
    Local local = localFor(export, List.of(ownName(value), base, base + "Exports"), places);
    places.forEach(place -> rename(place, local.name));
    replace(
        export,
        pen -> {
          if (declare(pen, export, local, false)) {
            pen.newLine(export.statement().start());
          }
          pen.print("exportDefault", local.name);
          pen.endStatement();
        });
  }

  private void writeDefaultValue(Pen pen, Node value) {
    // At the start of the value a function or class is a declaration, and its name a variable.
    boolean isWhole = value.is(Kind.FUNCTION_EXPRESSION) || value.is(Kind.CLASS_EXPRESSION);
    String own = ownName(value);
    boolean isDeclaration =
        isWhole && (own.isEmpty() || names.claim(List.of(own), List.of()).equals(own));
    Node first = value.file().nodeAt(value.start());
    boolean needsParentheses =
        !isDeclaration && (first.is(Kind.FUNCTION_EXPRESSION) || first.is(Kind.CLASS_EXPRESSION));
    pen.print("exportDefault", needsParentheses ? "(" : "");
    pen.copy(value);
    pen.write(needsParentheses ? ")" : "");
    if (!isDeclaration) {
      pen.endStatement();
    }
  }

  private void writeProperties(Export whole) {
    List<Node> properties = whole.value().children();
    List<Consumer<Pen>> writers = new ArrayList<>();
    for (Node property : properties) {
      Node value = property.is(Kind.METHOD) ? property : property.child(Role.VALUE);
      writers.add(
          named(new Export(whole.statement(), null, List.of(Forms.keyName(property)), value)));
    }
    replace(whole, pen -> pen.outdented(() -> writeProperties(pen, whole, writers)));
  }

  private void writeProperties(Pen pen, Export whole, List<Consumer<Pen>> writers) {
    SourceFile syntax = file.unit.syntax();
    int end = whole.value().start() + 1;
    for (int i = 0; i < writers.size(); i++) {
      Node property = whole.value().children().get(i);
      int start =
          i == 0 ? Layout.spaceAfter(syntax.text(), end) : Layout.startWithComments(property);
      if (i > 0 && Layout.breaks(syntax, end, start) > 1) {
        pen.blankLine(whole.statement().start());
      } else if (i > 0) {
        pen.newLine(whole.statement().start());
      }
      pen.copy(start, property.start());
      writers.get(i).accept(pen);
      end = Layout.endWithComment(property);
      pen.copy(Layout.endWithSeparator(property), end);
    }
    int close = whole.value().end() - 1;
    if (Layout.spaceBefore(syntax.text(), close) > end) {
      pen.copy(end, close);
    }
  }

  private Consumer<Pen> named(Export export) {
    List<Node> places =
        export.names().stream()
            .flatMap(name -> reads.getOrDefault(name, List.of()).stream())
            .toList();
    String first = export.names().get(0);
    Local local = localFor(export, List.of(first, first + "Export"), places);
    places.forEach(place -> rename(place, local.name));
    boolean isInline = local.isNew && export.names().contains(local.name);
    List<Renaming> listed =
        export.names().stream()
            .filter(name -> !isInline || !name.equals(local.name))
            .map(name -> Renaming.of(local.name, name))
            .toList();
    return pen -> {
      if (declare(pen, export, local, isInline) && !listed.isEmpty()) {
        pen.newLine(export.statement().start());
      }
      if (!listed.isEmpty()) {
        pen.print("exportNames", listed);
        pen.endStatement();
      }
    };
  }

  /**
   * The variable that holds an exported value.
   *
   * @param isNew whether the exporting statement declares it
   */
  private record Local(String name, boolean isNew) {}

  private Local localFor(Export export, List<String> wishes, List<Node> places) {
    Node value = export.value();
    Node variable =
        export.variable() != null ? export.variable() : file.isConstant(value) ? value : null;
    if (variable != null && places.stream().allMatch(place -> isVisible(variable, place))) {
      return new Local(variable.text(), export.variable() != null);
    }
    String name = export.variable() == null ? imported.get(value) : null;
    if (name != null
        && places.stream().allMatch(it -> file.unit.bindings().lookup(name, it) == null)) {
      return new Local(name, false);
    }
    return new Local(names.claim(wishes, places), true);
  }

  private boolean isVisible(Node variable, Node place) {
    Bindings bindings = file.unit.bindings();
    return Objects.equals(bindings.symbolOf(variable), bindings.lookup(variable.text(), place));
  }

  private void rename(Node place, String name) {
    boolean isShorthand = place.parent().has(Flag.SHORTHAND);
    patchwork.replace(place, isShorthand ? place.text() + ": " + name : name);
  }

  /** Writes the declaration of the variable, if it needs one. */
  private boolean declare(Pen pen, Export export, Local local, boolean isExported) {
    if (!local.isNew) {
      return false;
    }
    Node value = export.value();
    Node variable = export.variable();
    boolean isAuthors = variable != null && variable.text().equals(local.name);
    boolean isFunction = value.is(Kind.FUNCTION_EXPRESSION) || value.is(Kind.METHOD);
    if (!isAuthors && isFunction && Set.of("", local.name).contains(ownName(value))) {
      pen.print(
          "functionHead", isExported, value.has(Flag.ASYNC), value.has(Flag.GENERATOR), local.name);
      Node name = value.find(Role.NAME);
      pen.copy(name == null ? value.child(Role.PARAMETERS).start() : name.end(), value.end());
    } else {
      pen.print(
          "variableHead", isExported, isAuthors ? export.statement().text() : "const", local.name);
      pen.copy(value);
      pen.endStatement();
    }
    if (variable != null && !isAuthors) {
      pen.newLine(export.statement().start());
      pen.print("variableHead", false, export.statement().text(), variable.text());
      pen.write(local.name);
      pen.endStatement();
    }
    return true;
  }

  private static String ownName(Node value) {
    boolean canHaveName = value.is(Kind.FUNCTION_EXPRESSION) || value.is(Kind.CLASS_EXPRESSION);
    Node name = canHaveName ? value.find(Role.NAME) : null;
    return name == null ? "" : name.text();
  }

  private void replace(Export export, Consumer<Pen> writer) {
    patchwork.replace(
        export.statement().start(), Statements.visibleEnd(export.statement()), writer);
  }
}
