package typeshift.internal.plan.runtime;

import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Spacing;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.TypeText;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Sloppy code ignores a write to a read-only property, and strict code throws. Where a property may
 * be one, this writes it through {@code Reflect}, which fails as quietly.
 */
final class IgnoredWrites {
  private static final String REASON = "strict code throws on a write to a read-only property";

  private final Fixes fixes;
  private @Nullable String helper;

  private IgnoredWrites(Fixes fixes) {
    this.fixes = fixes;
  }

  static void fix(Fixes fixes) {
    IgnoredWrites writes = new IgnoredWrites(fixes);
    fixes.all(Kind.MEMBER).forEach(writes::member);
    fixes.all(Kind.INDEX).forEach(writes::member);
    fixes.bindings().globals().values().forEach(uses -> uses.forEach(writes::global));
    fixes.bindings().symbols().forEach(writes::variable);
  }

  private void member(Node target) {
    Node holder = target.withParentheses().parent();
    Node object = target.child(Role.OBJECT);
    boolean deletes = holder.is(Kind.UNARY) && holder.text().equals("delete");
    if (!(deletes || Targets.isAssigned(target))
        || object.is(Kind.SUPER)
        || !fixes.isSloppy(target)
        || !fixes.locks().mayRefuse(target, deletes)) {
      return;
    }
    boolean isPlain =
        holder.equals(target.parent())
            && !target.isInOptionalChain()
            && !target.child(Role.KEY).is(Kind.SEQUENCE);
    if (deletes && isPlain) {
      fixes.change(
          Edits.replace(holder, holder.start(), target.start(), fixes.builtIn("tryDelete", target)),
          REASON);
      asArguments(target, target.end(), ")");
    } else if (isPlain && isStatement(holder)) {
      fixes.change(Edits.wrap(holder, fixes.builtIn("trySet", target), ")"), REASON);
      asArguments(target, operatorEnd(target), ",");
    } else if (deletes) {
      fixes.reportSloppy(target, REASON, "remove the deletion if it never has an effect");
    } else {
      fixes.change(Edits.wrap(object, Fixes.text("callOpening", helper(target)), ")"), REASON);
    }
  }

  private void global(Node use) {
    if (!Targets.isAssigned(use)
        || !Locks.isFixedGlobal(use.text(), fixes.unit())
        || !fixes.isSloppy(use)) {
      return;
    }
    if (isStatement(use.parent())) {
      setGlobal(use.parent(), use);
    } else {
      fixes.change(Edits.before(use, Fixes.text("quietlyOnGlobalObject", helper(use))), REASON);
    }
  }

  private void variable(Symbol symbol) {
    Node declaration = symbol.declaration().parent();
    if (declaration.is(Kind.FUNCTION_EXPRESSION)) {
      symbol.writes().stream().filter(fixes::isSloppy).forEach(this::ownName);
    } else if (symbol.form() == Symbol.Form.VAR
        && symbol.scope().is(Kind.PROGRAM)
        && fixes.globals().isScript(fixes.unit())
        && Locks.isFixedGlobal(symbol.name(), fixes.unit())) {
      symbol.writes().forEach(this::global);
      symbol.declarations().forEach(this::scriptVariable);
    }
  }

  /** A function expression's own name is a constant inside it. */
  private void ownName(Node write) {
    String reason = "strict code throws on a write to a function expression's own name";
    Node assignment = write.parent();
    if (assignment.is(Kind.ASSIGNMENT) && assignment.text().equals("=")) {
      int end = Spacing.skip(fixes.file(), operatorEnd(write));
      fixes.change(Edits.wrap(assignment, "(", ")"), reason);
      fixes.change(Edits.replace(assignment, write.start(), end, ""), reason);
    } else {
      fixes.reportSloppy(write, reason, "remove the write, which has no effect");
    }
  }

  /** In a script, {@code var history = []} declares nothing, and writes to the window's own. */
  private void scriptVariable(Node name) {
    Node declarator = name.parent();
    Node list = declarator.parent();
    if (declarator.is(Kind.DECLARATOR) && declarator.find(Role.VALUE) != null) {
      String opening = Fixes.text("trySetGlobal", new TypeText.Quoted(name.text()));
      boolean isAlone = list.children().size() == 1;
      int start = isAlone ? list.start() : name.start();
      String head = isAlone ? "" : Fixes.text("assignTo", fixes.freshName("_" + name.text()));
      fixes.change(Edits.replace(list, start, operatorEnd(name), head + opening), REASON);
      fixes.change(Edits.after(declarator.child(Role.VALUE), ")"), REASON);
    } else if (!declarator.is(Kind.DECLARATOR) || list.role() == Role.TARGET) {
      fixes.reportSloppy(name, REASON, "rename the variable");
    }
  }

  private void setGlobal(Node assignment, Node name) {
    String opening = Fixes.text("trySetGlobal", new TypeText.Quoted(name.text()));
    fixes.change(Edits.replace(assignment, name.start(), operatorEnd(name), opening), REASON);
    fixes.change(Edits.after(assignment, ")"), REASON);
  }

  private static boolean isStatement(Node assignment) {
    return assignment.is(Kind.ASSIGNMENT)
        && assignment.text().equals("=")
        && assignment.parent().is(Kind.EXPRESSION_STATEMENT);
  }

  private int operatorEnd(Node target) {
    return Spacing.skip(fixes.file(), target.end()) + 1;
  }

  /** Turns {@code a.b} or {@code a[b]}, and what follows up to the offset, into {@code a, b}. */
  private void asArguments(Node target, int end, String after) {
    Node object = target.child(Role.OBJECT);
    Node whole = target.parent();
    if (target.is(Kind.MEMBER)) {
      String key = Fixes.text("keyArgument", new TypeText.Quoted(target.text()));
      fixes.change(Edits.replace(whole, object.end(), end, key + after), REASON);
    } else {
      Node key = target.child(Role.KEY);
      fixes.change(
          Edits.replace(whole, /* start= */ object.end(), /* end= */ key.start(), ", "), REASON);
      fixes.change(Edits.replace(whole, key.end(), end, after), REASON);
    }
    if (fixes.locks().needsBox(object)) {
      fixes.change(Edits.wrap(object, fixes.builtIn("boxOpening", object), ")"), REASON);
    }
  }

  /** The function through which any form of write fails quietly. The file gets it once. */
  private String helper(Node user) {
    if (helper == null) {
      // Scripts share their names, so each needs its own.
      String stem = FileNames.name(fixes.unit().path()).replaceAll("\\..*|\\W", "");
      helper =
          fixes.freshName(fixes.globals().isScript(fixes.unit()) ? "quietly_" + stem : "quietly");
      boolean isHidden =
          fixes.bindings().declaredIn(fixes.unit().root()).stream()
              .anyMatch(it -> it.name().matches("Object|Proxy|Reflect"));
      String global = isHidden ? Fixes.text("onGlobalObject") : "";
      fixes.change(
          Edits.above(
              SyntaxQuestions.topStatement(user),
              "\n" + Fixes.text("quietly", helper, global) + "\n"),
          REASON);
    }
    return helper;
  }
}
