package typeshift.internal.dts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** Finds the code that defines an export or a member, for its doc comment and the map. */
final class DefinitionFinder {
  private static final int STEPS = 8;

  private final Facts facts;
  private final Restatements restatements;

  /** For each file, what is assigned to each path, as {@code Task.prototype.run}. */
  private final Map<Unit, Map<String, Node>> assignments = new HashMap<>();

  DefinitionFinder(Facts facts) {
    this.facts = facts;
    this.restatements = new Restatements(facts);
  }

  /** The type of what the code defines, with the effects that it has on its arguments. */
  Type restated(Type type, @Nullable Node definition) {
    return restatements.of(type, definition);
  }

  /** The item of an export statement that gives the name, unless a star does. */
  static @Nullable Node exportItem(Unit unit, String name) {
    for (Node statement : unit.root().children()) {
      if (statement.is(Kind.EXPORT_DEFAULT) && name.equals("default")) {
        return statement.child(Role.VALUE);
      }
      List<Node> items = new ArrayList<>();
      if (statement.is(Kind.EXPORT_LIST)) {
        items.addAll(statement.children(Role.ITEM));
      } else if (statement.is(Kind.EXPORT_ALL)) {
        items.addAll(statement.children(Role.NAME));
      } else if (statement.is(Kind.EXPORT_DECLARATION)) {
        Node declared = statement.child(Role.VALUE);
        items.addAll(declared.children(Role.NAME));
        declared.children(Role.ITEM).stream()
            .filter(it -> it.is(Kind.DECLARATOR))
            .forEach(it -> items.addAll(Targets.leaves(it.child(Role.TARGET))));
      }
      for (Node item : items) {
        if (item.text().equals(name)) {
          return item;
        }
      }
    }
    return null;
  }

  /** What a file exports under the name; the empty name means {@code module.exports} itself. */
  @Nullable Node ofExport(Unit unit, String name) {
    return ofExport(unit, name, STEPS);
  }

  private @Nullable Node ofExport(Unit unit, String name, int steps) {
    if (!unit.hasModuleSyntax()) {
      return ofCommonExport(unit, name);
    }
    Node item = exportItem(unit, name);
    for (Node statement : steps == 0 ? List.<Node>of() : unit.root().children()) {
      Node specifier = statement.is(Kind.IMPORT) ? null : statement.find(Role.SOURCE);
      Unit source = specifier == null ? null : facts.program().imported(specifier);
      boolean gives =
          item == null ? statement.is(Kind.EXPORT_ALL) : item.parent().equals(statement);
      if (source != null && gives) {
        Node inner = item == null ? null : item.find(Role.VALUE);
        Node found = ofExport(source, inner == null ? name : inner.text(), steps - 1);
        if (found != null) {
          return found;
        }
      }
    }
    return item == null
        ? null
        : defining(item.is(Kind.EXPORT_NAMED) ? item.child(Role.VALUE) : item);
  }

  private @Nullable Node ofCommonExport(Unit unit, String name) {
    Map<String, Node> assigned = assignmentsOf(unit);
    Node whole = assigned.get("exports");
    if (name.isEmpty()) {
      return whole == null ? null : behind(whole);
    }
    Node own = assigned.get("exports." + name);
    if (own != null || whole == null) {
      return own == null ? null : defining(own);
    }
    return ofMember(behind(whole), name, true);
  }

  /**
   * What is assigned, also where it is the result of a call, as that of a UMD wrapper's factory is.
   */
  private Node behind(Node assignment) {
    Node value = assignment.find(Role.VALUE);
    if (value == null || !value.is(Kind.CALL) || facts.isRequire(value)) {
      return defining(assignment);
    }
    List<Node> functions = facts.solution().functionsAt(value);
    Node made =
        functions.size() == 1
            ? functions.get(0)
            : facts.solution().typeAt(value) instanceof Type.Named named
                    && named.declaration().home() instanceof Declaration.Home.Invented home
                ? home.firstUse()
                : assignment;
    return made.kind().isFunction() || made.kind().isClass() || made.is(Kind.OBJECT)
        ? made
        : assignment;
  }

  /** The member of a class, a constructor function, a function or a literal. */
  @Nullable Node ofMember(Node owner, String key, boolean isStatic) {
    Node value =
        owner.is(Kind.DECLARATOR) || owner.is(Kind.ASSIGNMENT) ? owner.find(Role.VALUE) : owner;
    Node container = value != null && value.kind().isClass() ? value.child(Role.BODY) : value;
    Node found = container == null ? null : itemOf(container, key, isStatic);
    Map<String, Node> assigned = assignmentsOf(facts.program().unitOf(owner));
    String name = value == null || value.is(Kind.PROGRAM) ? "" : SyntaxQuestions.nameOf(value);
    Node later = assigned.get(name + (isStatic ? "." : ".prototype.") + key);
    if (found == null
        || (later != null && DocComments.of(found) == null && DocComments.of(later) != null)) {
      found = later;
    }
    Node prototype = assigned.get(name + ".prototype");
    if (found == null && prototype != null && !isStatic) {
      found = itemOf(prototype.child(Role.VALUE), key, false);
    }
    if (found == null && !isStatic) {
      found = assigned.get(name + "#" + key);
    }
    return found == null ? null : defining(found);
  }

  private static @Nullable Node itemOf(Node container, String key, boolean isStatic) {
    boolean isLiteral = container.is(Kind.OBJECT);
    return container.children().stream()
        .filter(
            it -> isLiteral || (container.is(Kind.CLASS_BODY) && it.has(Flag.STATIC) == isStatic))
        .filter(it -> key.equals(SyntaxQuestions.keyOf(it)))
        .sorted(Comparator.comparing(it -> DocComments.of(it) == null))
        .findFirst()
        .orElse(null);
  }

  /**
   * Goes from a mere mention of a name to its definition, unless only the mention has a comment, or
   * that makes it private.
   */
  private Node defining(Node node) {
    if (node.role() == Role.NAME || node.role() == Role.TARGET) {
      return node.parent();
    }
    Node value = node.is(Kind.IDENTIFIER) ? node : node.find(Role.VALUE);
    if (value == null || !value.is(Kind.IDENTIFIER) || DocComments.isPrivate(node)) {
      return node;
    }
    List<Node> functions = facts.solution().functionsAt(value);
    Symbol symbol = facts.symbolOf(value);
    Node definition =
        functions.size() == 1
            ? functions.get(0)
            : symbol == null || symbol.form() == Symbol.Form.PARAMETER
                ? node
                : symbol.declaration().parent();
    boolean saysMore = DocComments.of(definition) != null && !DocComments.isPrivate(definition);
    // A helper's tag speaks of its own name, and not of another one that it is offered under.
    boolean isRenamed =
        node.is(Kind.ASSIGNMENT)
            && node.child(Role.TARGET).is(Kind.MEMBER)
            && !node.child(Role.TARGET).text().matches("exports|" + Pattern.quote(value.text()));
    return saysMore
            || (DocComments.of(node) == null && !(isRenamed && DocComments.isPrivate(definition)))
        ? definition
        : node;
  }

  private Map<String, Node> assignmentsOf(Unit unit) {
    return assignments.computeIfAbsent(unit, DefinitionFinder::survey);
  }

  private static Map<String, Node> survey(Unit unit) {
    Map<String, Node> found = new HashMap<>();
    for (Node node : unit.syntax().nodes()) {
      if (node.is(Kind.CALL)) {
        surveyDescriptors(node, found);
      }
      Node target = node.is(Kind.ASSIGNMENT) ? node.child(Role.TARGET) : null;
      if (target == null || !target.is(Kind.MEMBER)) {
        continue;
      }
      if (target.child(Role.OBJECT).is(Kind.THIS)) {
        Node function = node.enclosingFunction();
        Node owner = function.parent().is(Kind.CLASS_BODY) ? function.parent().parent() : function;
        found.putIfAbsent(SyntaxQuestions.nameOf(owner) + "#" + target.text(), node);
      } else {
        found.putIfAbsent(pathOf(target), node);
      }
    }
    return found;
  }

  private static void surveyDescriptors(Node call, Map<String, Node> found) {
    Node callee = call.child(Role.CALLEE);
    List<Node> arguments = call.children(Role.ARGUMENT);
    if (SyntaxQuestions.isMember(callee, "defineProperty")
        && arguments.size() == 3
        && arguments.get(1).is(Kind.STRING)) {
      found.putIfAbsent(pathOf(arguments.get(0)) + "." + arguments.get(1).text(), call);
    } else if (SyntaxQuestions.isMember(callee, "defineProperties")
        && arguments.size() == 2
        && arguments.get(1).is(Kind.OBJECT)) {
      for (Node item : arguments.get(1).children()) {
        found.putIfAbsent(pathOf(arguments.get(0)) + "." + SyntaxQuestions.keyOf(item), item);
      }
    }
  }

  private static String pathOf(Node target) {
    return target.source().replaceFirst("^module\\.(?=exports)", "");
  }
}
