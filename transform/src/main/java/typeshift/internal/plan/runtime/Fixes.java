package typeshift.internal.plan.runtime;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** One file as the rules see it, and where their edits and messages go. */
final class Fixes {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "runtime.stg");

  private final Unit unit;
  private final CompilerOptions options;
  private final GlobalNames globals;
  private final Consumer<Edit> edits;
  private final Consumer<Message> messages;

  private final Map<Symbol, List<Node>> firstArguments = new HashMap<>();
  private final Set<String> invented = new HashSet<>();

  Fixes(
      Unit unit,
      CompilerOptions options,
      GlobalNames globals,
      Consumer<Edit> edits,
      Consumer<Message> messages) {
    this.unit = unit;
    this.options = options;
    this.globals = globals;
    this.edits = edits;
    this.messages = messages;
  }

  static String text(String template, Object... arguments) {
    return TEMPLATES.render(template, arguments);
  }

  Unit unit() {
    return unit;
  }

  SourceFile file() {
    return unit.syntax();
  }

  Bindings bindings() {
    return unit.bindings();
  }

  CompilerOptions options() {
    return options;
  }

  GlobalNames globals() {
    return globals;
  }

  /** The file's nodes of one kind, in source order. */
  List<Node> all(Kind kind) {
    return unit.syntax().nodes(kind);
  }

  /** The identifiers that mean the global of that name. */
  List<Node> usesOf(String global) {
    return bindings().globals().getOrDefault(global, List.of());
  }

  /** The calls that are given the name first, as {@code Object.freeze} would be. */
  List<Node> lockedBy(Symbol symbol) {
    return firstArguments.computeIfAbsent(
        symbol,
        unused ->
            symbol.references().stream()
                .filter(
                    use ->
                        use.role() == Role.ARGUMENT && use.equals(use.parent().find(Role.ARGUMENT)))
                .map(Node::parent)
                .toList());
  }

  /** Whether the node ran as sloppy code. */
  boolean isSloppy(Node node) {
    Node owner = node.enclosing(outer -> outer.kind().isFunction() || outer.kind().isClass());
    return !owner.kind().isClass()
        && !owner.has(Flag.STRICT)
        && !unit.hasModuleSyntax()
        && unit.file().loader() != ProjectFile.Loader.NODE_MODULE;
  }

  /**
   * The function whose {@code this} and {@code arguments} the node sees; or a class, or the file.
   */
  static Node ownerOfThis(Node node) {
    return node.enclosing(
        outer -> (outer.kind().isFunction() && !outer.is(Kind.ARROW)) || outer.is(Kind.CLASS_BODY));
  }

  /** A name like the wanted one that the file does not use and that was not given out before. */
  String freshName(String wanted) {
    String name = wanted;
    for (int i = 2; isUsed(name) || !invented.add(name); i++) {
      name = wanted + i;
    }
    return name;
  }

  private boolean isUsed(String name) {
    return all(Kind.IDENTIFIER).stream().anyMatch(identifier -> identifier.text().equals(name));
  }

  /** An edit after which the tree is the same, so that the proof can check it. */
  void respell(Edit edit) {
    edits.accept(edit.as(Edit.Purpose.COMPATIBILITY));
  }

  void change(Edit edit, String reason) {
    respell(edit.atRunTime(reason));
  }

  void add(Edit edit) {
    edits.accept(edit);
  }

  void report(Message message) {
    messages.accept(message);
  }

  /** Reports code whose meaning strict mode changes, and that no edit can keep. */
  void reportSloppy(Node at, String what, String help) {
    report(Message.warning("sloppy-only", Place.of(at), what).withHelp(help));
  }
}
