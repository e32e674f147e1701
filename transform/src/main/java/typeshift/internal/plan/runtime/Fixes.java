package typeshift.internal.plan.runtime;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.flow.Forms;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** One file as the rules see it, and where their edits and messages go. */
final class Fixes {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "runtime.stg");

  private final Unit unit;
  private final RuntimeRules rules;
  private final Consumer<Edit> edits;
  private final Consumer<Message> messages;

  private final Set<String> taken = new HashSet<>();

  Fixes(Unit unit, RuntimeRules rules, Consumer<Edit> edits, Consumer<Message> messages) {
    this.unit = unit;
    this.rules = rules;
    this.edits = edits;
    this.messages = messages;
  }

  static String text(String template, Object... arguments) {
    return TEMPLATES.render(template, arguments);
  }

  /** A text that starts with the name of a built-in, which a variable at that place may hide. */
  String builtIn(String template, Node at) {
    String text = text(template);
    boolean isHidden = bindings().lookup(text.replaceFirst("\\W.*", ""), at) != null;
    return isHidden ? text("onGlobalObject") + text : text;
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
    return facts().program().project().options();
  }

  GlobalNames globals() {
    return rules.globals();
  }

  Facts facts() {
    return rules.facts();
  }

  Locks locks() {
    return rules.locks();
  }

  ValueFlow flow() {
    return rules.flow();
  }

  /** The file's nodes of one kind, in source order. */
  List<Node> all(Kind kind) {
    return unit.syntax().nodes(kind);
  }

  /** The identifiers that mean the global of that name. */
  List<Node> usesOf(String global) {
    return bindings().globals().getOrDefault(global, List.of());
  }

  /** Whether the node ran as sloppy code. */
  boolean isSloppy(Node node) {
    return Forms.isSloppy(node, unit);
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
    if (taken.isEmpty()) {
      all(Kind.IDENTIFIER).forEach(identifier -> taken.add(identifier.text()));
    }
    for (int i = 2; !taken.add(name); i++) {
      name = wanted + i;
    }
    return name;
  }

  /** An edit after which the tree is the same, so that the proof can check it. */
  void respell(Edit edit) {
    edits.accept(edit.as(Edit.Purpose.COMPATIBILITY));
  }

  void change(Edit edit, String reason) {
    respell(edit.atRunTime(reason));
  }

  /** Names an anonymous function expression. */
  void giveName(Node function, String name, String reason) {
    int offset = function.child(Role.PARAMETERS).start();
    boolean isSpaced = Character.isWhitespace(file().text().charAt(offset - 1));
    change(Edits.insert(function, offset, isSpaced ? name : text("functionName", name)), reason);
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
