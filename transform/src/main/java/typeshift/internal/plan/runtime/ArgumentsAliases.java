package typeshift.internal.plan.runtime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Statements;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * In sloppy code a parameter and its element of {@code arguments} are one variable; copies across.
 */
final class ArgumentsAliases {
  private static final String REASON = "strict code does not link parameters to `arguments`";
  private static final String HELP = "read and write only the parameter, or only `arguments`";
  private static final Set<String> MUTATORS =
      Set.of("shift", "unshift", "splice", "reverse", "sort", "fill", "copyWithin");

  private ArgumentsAliases() {}

  static void fix(Fixes fixes) {
    Map<Node, List<Node>> byFunction = new LinkedHashMap<>();
    for (Node use : fixes.usesOf("arguments")) {
      if (fixes.isSloppy(use)) {
        for (Node mention : mentionsOf(fixes, use)) {
          if (!mention.parent().is(Kind.MEMBER) && !Targets.isAssigned(mention)) {
            byFunction
                .computeIfAbsent(Fixes.ownerOfThis(use), unused -> new ArrayList<>())
                .add(mention);
          }
        }
      }
    }
    byFunction.forEach(
        (function, uses) -> {
          if (isLinked(function)) {
            for (int i = 0; i < function.parameters().size(); i++) {
              Node name = function.parameters().get(i).child(Role.TARGET);
              // Of two parameters with one name, only the later is linked.
              if (function.parameters().stream()
                  .skip(i + 1L)
                  .noneMatch(it -> it.child(Role.TARGET).text().equals(name.text()))) {
                link(fixes, Objects.requireNonNull(fixes.bindings().symbolOf(name)), i, uses);
              }
            }
          }
        });
  }

  /** Whether the function has the sloppy kind of {@code arguments}, given that it is sloppy. */
  static boolean isLinked(Node function) {
    return function.kind().isFunction()
        && function.parameters().stream().allMatch(ArgumentsAliases::isPlain);
  }

  /** The use itself, or those of the variable that it is given to. */
  static List<Node> mentionsOf(Fixes fixes, Node use) {
    Node holder = use.parent();
    Symbol alias =
        holder.is(Kind.DECLARATOR) ? fixes.facts().symbolOf(holder.child(Role.TARGET)) : null;
    return alias == null ? List.of(use) : alias.references();
  }

  /** Whether it is passed to a function that assigns to an element of that parameter. */
  private static boolean isChangedByCallee(Fixes fixes, Node use) {
    Node call = use.parent();
    if (use.role() != Role.ARGUMENT || !call.is(Kind.CALL)) {
      return false;
    }
    int position = call.children(Role.ARGUMENT).indexOf(use);
    return fixes.facts().solution().functionsAt(call.child(Role.CALLEE)).stream()
        .filter(function -> function.kind().isFunction())
        .flatMap(function -> function.parameters().stream().skip(position).limit(1))
        .map(parameter -> fixes.facts().symbolOf(parameter.child(Role.TARGET)))
        .filter(Objects::nonNull)
        .flatMap(parameter -> parameter.references().stream())
        .anyMatch(ArgumentsAliases::changesElements);
  }

  private static boolean changesElements(Node use) {
    return (use.role() == Role.OBJECT && Targets.isAssigned(use.parent()))
        || MUTATORS.contains(borrowedMethod(use));
  }

  private static boolean isPlain(Node parameter) {
    return parameter.child(Role.TARGET).is(Kind.IDENTIFIER)
        && parameter.find(Role.VALUE) == null
        && !parameter.has(Flag.REST);
  }

  private static void link(Fixes fixes, Symbol parameter, int index, List<Node> all) {
    List<Node> uses = all.stream().filter(use -> mayReach(use, index)).toList();
    List<Node> writes = new ArrayList<>(parameter.writes());
    parameter.declarations().stream()
        .filter(name -> name.parent().is(Kind.DECLARATOR) && name.parent().find(Role.VALUE) != null)
        .forEach(writes::add);
    // Deleting an element ends its link.
    boolean mayBeDeleted =
        uses.stream().anyMatch(use -> use.parent().parent().text().equals("delete"));
    for (Node write : writes) {
      copy(
          fixes,
          parameter,
          write,
          uses,
          Fixes.text(mayBeDeleted ? "copyIfPresent" : "copyToArguments", index, parameter.name()));
    }
    for (Node use : uses) {
      if (changesElements(use) || isChangedByCallee(fixes, use)) {
        String copy = Fixes.text("copyFromArguments", index, parameter.name());
        copy(fixes, parameter, use, parameter.references(), copy);
      }
    }
  }

  private static void copy(
      Fixes fixes, Symbol parameter, Node write, List<Node> reads, String copy) {
    List<Node> later = reads.stream().filter(read -> mayFollow(write, read)).toList();
    if (later.isEmpty()) {
      return;
    }
    Node statement = Statements.holding(write);
    boolean simple = statement.is(Kind.EXPRESSION_STATEMENT) || statement.is(Kind.VARIABLES);
    if (simple
        && Fixes.ownerOfThis(write).equals(parameter.owner())
        && statement.enclosingFunction().equals(write.enclosingFunction())
        && parameter.equals(fixes.bindings().lookup(parameter.name(), statement))
        && later.stream().noneMatch(statement::contains)) {
      fixes.change(Edits.below(statement, copy), REASON);
    } else {
      fixes.reportSloppy(write, REASON + ", so later code will not see this write", HELP);
    }
  }

  private static boolean mayFollow(Node write, Node read) {
    Node operation = write.enclosing(it -> !it.is(Kind.INDEX) && !it.is(Kind.PARENTHESIZED));
    if (operation.contains(read)) {
      return false;
    }
    Node loop = write.enclosing(it -> it.kind().isLoop() && it.contains(read));
    return read.start() > write.start()
        || !write.enclosingFunction().equals(read.enclosingFunction())
        || (loop.kind().isLoop() && write.enclosingFunction().contains(loop));
  }

  /** Whether a use of {@code arguments} may touch the element. */
  private static boolean mayReach(Node use, int index) {
    Node parent = use.parent();
    if (parent.is(Kind.INDEX) && use.role() == Role.OBJECT) {
      Node key = parent.child(Role.KEY);
      return !key.is(Kind.NUMBER) || key.text().equals(String.valueOf(index));
    }
    List<Node> arguments = parent.children(Role.ARGUMENT);
    if (borrowedMethod(use).equals("slice") && arguments.size() > 1) {
      Node from = arguments.get(1);
      return !from.is(Kind.NUMBER) || Double.parseDouble(from.text()) <= index;
    }
    return true;
  }

  /** The method's name where the use is the receiver in {@code method.call(arguments)}. */
  private static String borrowedMethod(Node use) {
    Node call = use.parent();
    if (!call.is(Kind.CALL) || !use.equals(call.find(Role.ARGUMENT))) {
      return "";
    }
    Node callee = call.child(Role.CALLEE);
    boolean borrows = callee.is(Kind.MEMBER) && callee.text().matches("call|apply");
    return borrows ? callee.child(Role.OBJECT).text() : "";
  }
}
