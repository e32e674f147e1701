package typeshift.internal.plan.modules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.TypeText;
import typeshift.internal.project.EffectiveOptions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Keeps the names that an ES module can import from a CommonJS file. Node finds them in the text,
 * with cjs-module-lexer, without running it: assignments to members, the start of a literal that is
 * assigned to {@code module.exports}, and the files that are passed on. Each assignment to {@code
 * module.exports} makes it forget those files, and tsc ends the text with one.
 */
final class ImportableNames {
  private static final int OBJECT_SPREAD = 2018;

  private final Unit unit;
  private final int target;

  /** The specifiers of the files that are passed on. */
  private final List<Node> passedOn = new ArrayList<>();

  /** The keys of literals that Node no longer reads once tsc has written them. */
  private final Set<String> hidden = new LinkedHashSet<>();

  private boolean isRewritten;

  ImportableNames(Unit unit, EffectiveOptions options) {
    this.unit = unit;
    this.target = options.target();
    for (Node node : unit.syntax().nodes()) {
      // Like Node, this goes by the spelling, and not by what `module` means there.
      if (node.is(Kind.ASSIGNMENT)
          && node.text().equals("=")
          && isModuleExports(node.child(Role.TARGET))) {
        passedOn.clear();
        readWhole(node.child(Role.VALUE));
      } else if (node.is(Kind.CALL) && node.parent().parent().is(Kind.PROGRAM)) {
        readStar(node);
      }
    }
  }

  private static boolean isModuleExports(Node node) {
    return SyntaxQuestions.isMember(node, "exports")
        && node.child(Role.OBJECT).text().equals("module");
  }

  private void readWhole(Node value) {
    if (!value.is(Kind.OBJECT)) {
      Node first = value.firstLeaf();
      if (first.start() == value.start()) {
        passOn(first.parent());
      }
      return;
    }
    boolean rewritten = isRewritten(value);
    isRewritten |= rewritten;
    for (Node item : value.children()) {
      Node held = item.find(Role.VALUE);
      String key = SyntaxQuestions.keyOf(item);
      if (held != null && item.is(Kind.SPREAD)) {
        if (!passOn(held) && !held.is(Kind.IDENTIFIER)) {
          return;
        }
        continue;
      }
      boolean startsWithWord =
          held == null || Character.isJavaIdentifierStart(held.source().charAt(0));
      if (rewritten && key != null && startsWithWord && Texts.isIdentifier(key)) {
        hidden.add(key);
      }
      if (held == null || !startsWithWord || !held.children().isEmpty()) {
        return;
      }
    }
  }

  /** Whether tsc makes a call of the literal, or a key that it has twice is spread. */
  private boolean isRewritten(Node literal) {
    Set<String> keys = new HashSet<>();
    for (Node item : literal.children()) {
      Node key = item.find(Role.KEY);
      if (key == null
          ? target < OBJECT_SPREAD
          : key.is(Kind.COMPUTED_KEY)
              ? target == EffectiveOptions.ES5
              : !item.is(Kind.METHOD) && !keys.add(key.text())) {
        return true;
      }
    }
    return false;
  }

  /** What tsc and Babel once made of {@code export * from}. */
  private void readStar(Node call) {
    Node callee = call.child(Role.CALLEE);
    Node argument = call.find(Role.ARGUMENT);
    if (argument != null && callee.text().matches("__export(Star)?")) {
      passOn(argument);
    } else if (argument != null
        && SyntaxQuestions.isMember(callee, "forEach")
        && callee.source().startsWith("Object.keys(")
        && argument.source().contains("exports")
        && argument.source().contains("default")) {
      Node name = callee.child(Role.OBJECT).find(Role.ARGUMENT);
      Symbol symbol = name == null ? null : unit.bindings().symbolOf(name);
      Node value = symbol == null ? null : symbol.declaration().parent().find(Role.VALUE);
      if (value != null && !passOn(value)) {
        value.children(Role.ARGUMENT).forEach(this::passOn);
      }
    }
  }

  private boolean passOn(Node call) {
    Node specifier = Imports.required(call, unit.bindings());
    return specifier != null && passedOn.add(specifier);
  }

  /** Takes note of an edit, in case it turns {@code exports.name = …} into something else. */
  void noteRewritten(Node node) {
    Node member = node.is(Kind.ASSIGNMENT) ? node.child(Role.TARGET) : node.parent();
    Node object = member.is(Kind.MEMBER) ? member.child(Role.OBJECT) : null;
    if (object != null
        && Targets.isAssigned(member)
        && (unit.bindings().isGlobal(object, "exports") || isModuleExports(object))) {
      hidden.add(member.text());
    }
  }

  /** Whether all that is at risk is the one file. */
  boolean isJust(Node specifier) {
    return hidden.isEmpty() && passedOn.equals(List.of(specifier));
  }

  /** Whether a closing {@code export = value} would cost names. */
  boolean areAtRisk() {
    return !passedOn.isEmpty() || !hidden.isEmpty();
  }

  /** Whether the author's assignment loses names even where it is the last. */
  boolean areHidden() {
    return isRewritten && areAtRisk();
  }

  /** The files whose names are lost, since this target has no way to pass on several. */
  List<Node> lost() {
    return target < OBJECT_SPREAD && passedOn.size() > 1
        ? passedOn.subList(1, passedOn.size())
        : List.of();
  }

  /** An {@code export =} of the value, with a branch that only Node's lexer reads. */
  String exportOf(String value, EsImports imports) {
    List<TypeText.Quoted> files =
        passedOn.subList(0, passedOn.size() - lost().size()).stream()
            .map(specifier -> Texts.quoted(imports.rewritten(unit, specifier)))
            .toList();
    return Texts.of("exportWithNames", value, hidden, files, files.size() == 1);
  }
}
