package typeshift.internal.plan.modules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Sheet;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.runtime.GlobalNames;
import typeshift.internal.print.Printer;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Writes a {@code require} at the top level as {@code import name = require()}, which tsc emits in
 * the same place.
 */
final class RequireImports {
  private static final String REASON = "tsc gives `require` a type only as an import";

  private final ModuleSystem system;
  private final Predicate<Node> isTyped;
  private final Map<Unit, Map<Node, String>> lifted = new ConcurrentHashMap<>();
  private final Map<Unit, Integer> firstFunctions = new ConcurrentHashMap<>();

  RequireImports(ModuleSystem system, Predicate<Node> isTyped) {
    this.system = system;
    this.isTyped = isTyped;
  }

  /** Whether the call of the specifier becomes an import, in one way or the other. */
  boolean takes(Node specifier) {
    return nameOf(specifier) != null || liftedIn(unitOf(specifier)).containsKey(specifier);
  }

  /** The author's variable, if its declaration becomes the import. */
  @Nullable Symbol nameOf(Node specifier) {
    Node declarator = specifier.parent().parent();
    if (!declarator.is(Kind.DECLARATOR)
        || !canImport(specifier, declarator.parent())
        || !hasPlainCommas(declarator.parent())) {
      return null;
    }
    Symbol symbol = system.facts().symbolOf(declarator.child(Role.TARGET));
    // tsc drops an import that nothing uses, and emits the others as `const`.
    boolean isSafe =
        symbol != null
            && !symbol.isReassigned()
            && !GlobalNames.isCommonJs(symbol.name())
            && !symbol.references().isEmpty()
            && symbol.references().stream().noneMatch(use -> runsBefore(use, declarator))
            && !mayBeReadEmpty(symbol, declarator);
    return isSafe ? symbol : null;
  }

  /** The new name of each module that is imported above the statement which required it. */
  Map<Node, String> liftedIn(Unit unit) {
    return lifted.computeIfAbsent(unit, this::lift);
  }

  /** Writes the imports, but for those on whose calls a repair has put a cast. */
  void write(Draft draft) {
    Map<Node, List<Node>> declared = new LinkedHashMap<>();
    for (Node specifier : Imports.requiredBy(draft.unit())) {
      Node holder = specifier.parent().parent();
      String name = liftedIn(draft.unit()).get(specifier);
      if (nameOf(specifier) != null || (name != null && draft.isNamed(holder))) {
        declared.computeIfAbsent(holder.parent(), unused -> new ArrayList<>()).add(holder);
      } else if (name != null) {
        draft.write(sheet -> writeAbove(specifier, name, sheet));
      }
    }
    declared.forEach(
        (statement, all) -> draft.write(sheet -> writeInPlace(statement, all, draft, sheet)));
  }

  private void writeAbove(Node specifier, String name, Sheet sheet) {
    Node call = specifier.parent();
    if (sheet.choices().typeOn(Slot.cast(call)) == null) {
      String path = new EsImports(system).rewritten(unitOf(specifier), specifier);
      sheet.add(change(Edits.above(call, Texts.of("importRequire", name, Texts.quoted(path)))));
      sheet.add(change(Edits.replace(call, name)));
    }
  }

  /** A list falls apart at each import. */
  private static void writeInPlace(Node statement, List<Node> all, Draft draft, Sheet sheet) {
    String keyword = Texts.of("importKeyword");
    Node last = null;
    boolean wasImport = false;
    for (Node declarator : statement.children()) {
      Node call = all.contains(declarator) ? declarator.child(Role.VALUE) : null;
      boolean isImport = call != null && sheet.choices().typeOn(Slot.cast(call)) == null;
      int start = last == null ? statement.start() : last.end();
      if (last != null && (isImport || wasImport)) {
        String next = Texts.of("nextStatement", isImport ? keyword : statement.text());

        sheet.add(change(Edits.replace(statement, start, declarator.start(), next)));
      } else if (isImport) {
        sheet.add(
            change(Edits.replace(statement, start, start + statement.text().length(), keyword)));
      }
      if (call != null && isImport && !draft.isNamed(declarator)) {
        // No annotation can land on a name that is replaced along with what follows it.
        String same = call.file().text().substring(declarator.start(), call.start());
        sheet.add(change(Edits.respell(statement, declarator.start(), call.start(), same)));
      }
      if (call != null && isImport) {
        unquoteTemplate(call.child(Role.ARGUMENT), sheet);
      }
      last = declarator;
      wasImport = isImport;
    }
  }

  /** An import takes no template. */
  private static void unquoteTemplate(Node specifier, Sheet sheet) {
    if (specifier.source().startsWith("`")) {
      sheet.add(change(Edits.replace(specifier, Printer.print(Texts.quoted(specifier.text())))));
    }
  }

  private static Edit change(Edit edit) {
    return edit.as(Edit.Purpose.MODULE_FORM).atRunTime(REASON);
  }

  private Unit unitOf(Node node) {
    return system.facts().program().unitOf(node);
  }

  private boolean canImport(Node specifier, Node statement) {
    Node call = specifier.parent();
    return statement.parent().is(Kind.PROGRAM)
        && !statement.text().endsWith("using")
        && system.takesAssignments(unitOf(specifier))
        // There tsc takes `export =` in a `.cts` file, and still refuses this form.
        && !system.options().effective().module().startsWith("es")
        && isTyped.test(specifier)
        && !call.has(Flag.OPTIONAL)
        // A template cannot both get quotes and be spelled anew.
        && (!specifier.source().startsWith("`")
            || new EsImports(system)
                .rewritten(unitOf(specifier), specifier)
                .equals(specifier.text()))
        && !call.source().matches("(?s).*,\\s*\\)");
  }

  /** Whether no comment would be lost between the declarators. */
  private static boolean hasPlainCommas(Node statement) {
    List<Node> all = statement.children();
    String text = statement.file().text();
    return IntStream.range(1, all.size())
        .allMatch(
            i -> text.substring(all.get(i - 1).end(), all.get(i).start()).strip().equals(","));
  }

  private static boolean runsBefore(Node use, Node declarator) {
    return use.start() < declarator.start() && use.enclosingFunction().is(Kind.PROGRAM);
  }

  /**
   * A function may run first, as in a cycle. It finds a {@code var} empty, and an import throws.
   */
  private boolean mayBeReadEmpty(Symbol module, Node declarator) {
    return module.form() == Symbol.Form.VAR
        && firstFunctions.computeIfAbsent(unitOf(declarator), this::firstFunction)
            < declarator.start()
        && module.references().stream()
            .anyMatch(use -> !use.enclosingFunction().is(Kind.PROGRAM) && !failsOnNothing(use));
  }

  /** Where the top level first has a function of the file in hand. None can run before that. */
  private int firstFunction(Unit unit) {
    for (Node node : unit.syntax().nodes()) {
      Symbol named = node.is(Kind.IDENTIFIER) ? system.facts().symbolOf(node) : null;
      boolean givesFunction =
          named != null
              ? named.form() == Symbol.Form.FUNCTION && !named.declarations().contains(node)
              : node.kind().isFunction() && !node.is(Kind.FUNCTION_DECLARATION);
      if (givesFunction && node.enclosingFunction().is(Kind.PROGRAM)) {
        return node.start();
      }
    }
    return Integer.MAX_VALUE;
  }

  private static boolean failsOnNothing(Node use) {
    Node user = use.parent();
    return ((use.role() == Role.OBJECT || use.role() == Role.CALLEE) && !user.has(Flag.OPTIONAL))
        || use.role() == Role.EXTENDS
        || (use.role() == Role.RIGHT && user.text().matches("instanceof|in"));
  }

  private Map<Node, String> lift(Unit unit) {
    Map<Node, String> names = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (Node specifier : Imports.requiredBy(unit)) {
      Node statement = statementOpenedBy(specifier.parent());
      if (statement == null
          || !canImport(specifier, statement)
          || !specifier.parent().source().equals("require(" + specifier.source() + ")")) {
        continue;
      }
      if (taken.isEmpty()) {
        unit.syntax().nodes(Kind.IDENTIFIER).forEach(it -> taken.add(it.text()));
      }
      wordsFor(specifier).stream()
          .filter(it -> Bodies.isVariableName(it) && !GlobalNames.isCommonJs(it) && taken.add(it))
          .findFirst()
          .ifPresent(it -> names.put(specifier, it));
    }
    return names;
  }

  /** The statement that does nothing before the call, and uses its value for more than a name. */
  private @Nullable Node statementOpenedBy(Node call) {
    Node value = call;
    while (value.role() == Role.OBJECT
        || (value.role() == Role.CALLEE && value.parent().is(Kind.CALL))) {
      value = value.parent();
    }
    Node holder = value.parent();
    if (holder.is(Kind.DECLARATOR)) {
      boolean isBare = value.equals(call) && holder.child(Role.TARGET).is(Kind.IDENTIFIER);
      return !isBare && holder.equals(holder.parent().children().get(0)) ? holder.parent() : null;
    } else if (holder.is(Kind.EXPRESSION_STATEMENT)) {
      return value.equals(call) ? null : holder;
    }
    return holder.is(Kind.ASSIGNMENT)
            && holder.text().equals("=")
            && holder.parent().is(Kind.EXPRESSION_STATEMENT)
            && value.role() == Role.VALUE
            && isSteadyMember(holder.child(Role.TARGET))
        ? holder.parent()
        : null;
  }

  /** Not {@code module.exports} itself, where Node looks for the call to find its names. */
  private boolean isSteadyMember(Node target) {
    if (!target.is(Kind.MEMBER) || target.text().equals("exports")) {
      return false;
    }
    Node object = target.child(Role.OBJECT);
    Symbol variable = object.is(Kind.IDENTIFIER) ? system.facts().symbolOf(object) : null;
    return variable == null ? system.facts().isExports(object) : !variable.isReassigned();
  }

  /** The member that is to hold the module, or else its file. A capital is left to the types. */
  private static List<String> wordsFor(Node specifier) {
    Node holder = specifier.parent().parent();
    String file = FileLinks.moduleName(specifier.text().replaceFirst("\\.json$", "-json"));
    String word = holder.is(Kind.ASSIGNMENT) ? holder.child(Role.TARGET).text() : file;
    if (word.isEmpty()) {
      return List.of();
    }
    String name = Character.toLowerCase(word.charAt(0)) + word.substring(1);
    return FileLinks.NEW_VARIABLES.contains(name) || name.equals("undefined")
        ? List.of(name + "Module")
        : List.of(name, name + "Module");
  }
}
