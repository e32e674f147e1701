package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.Visibility;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Tells the classes that can be {@code abstract}, where an interface would have to merge with them.
 */
final class AbstractClasses {
  private final Facts facts;
  private final Map<Declaration, List<Node>> heirs = new HashMap<>();
  private final Set<Declaration> constructed = new HashSet<>();

  /** A mixin or a registry that is given a class may want one that it can construct. */
  private final Set<String> passed = new HashSet<>();

  AbstractClasses(Facts facts) {
    this.facts = facts;
    for (Unit unit : facts.program().units()) {
      if (unit.isMigrated()) {
        unit.syntax().nodes().forEach(this::note);
      }
    }
  }

  private void note(Node node) {
    Declaration heir =
        node.kind().isClass() || node.kind().isFunction() ? facts.solution().classOf(node) : null;
    if (heir != null) {
      Visibility.ancestorsOf(heir).stream()
          .limit(1)
          .forEach(base -> heirs.computeIfAbsent(base, it -> new ArrayList<>()).add(node));
    } else if (node.is(Kind.NEW)) {
      for (Type made : Types.alternatives(facts.solution().typeAt(node))) {
        if (made instanceof Type.Named named) {
          constructed.add(named.declaration());
        }
      }
    } else if (node.is(Kind.IDENTIFIER) && node.role() == Role.ARGUMENT) {
      passed.add(node.text());
    }
  }

  /**
   * The methods that each subclass has in its body, if nothing makes an instance of the class
   * itself.
   */
  Set<String> methodsLeftBy(Node type, Declaration declaration) {
    List<Node> all = heirs.getOrDefault(declaration, List.of());
    if (all.isEmpty()
        || !type.is(Kind.CLASS_DECLARATION)
        || type.find(Role.DECORATOR) != null
        || SyntaxQuestions.isTypeScript(type)
        || constructed.contains(declaration)
        || passed.contains(SyntaxQuestions.nameOf(type))) {
      return Set.of();
    }
    Set<String> shared = methodsOf(all.get(0));
    all.forEach(it -> shared.retainAll(methodsOf(it)));
    return shared;
  }

  private static Set<String> methodsOf(Node heir) {
    Set<String> names = new HashSet<>();
    for (Node member : heir.kind().isClass() ? heir.child(Role.BODY).children() : List.<Node>of()) {
      if (member.is(Kind.METHOD)
          && !member.has(Flag.STATIC)
          && !member.has(Flag.GETTER)
          && !member.has(Flag.SETTER)) {
        names.add(SyntaxQuestions.keyOf(member));
      }
    }
    return names;
  }
}
