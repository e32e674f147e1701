package typeshift.internal.plan.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/**
 * Which members are {@code private} or {@code protected}: those that an underscore or a tag marks
 * as such, where all of the project keeps to that.
 */
public final class Visibility {
  /** What one class does with the member of one name. */
  private static final class Uses {
    boolean isRead;
    boolean isTaggedPrivate;
    boolean isTaggedProtected;
    boolean reachesHeir;
  }

  private final Facts facts;
  private @Nullable Map<String, Map<Declaration, Uses>> uses;

  /** The names that some code uses otherwise than through {@code this} in a class. */
  private final Set<String> open = new HashSet<>();

  Visibility(Facts facts) {
    this.facts = facts;
  }

  /** The modifier for an instance member of the class, or none. */
  public List<String> of(Node type, String name) {
    // A class without a name of its own can have no private members in a declaration file.
    Declaration owner =
        type.is(Kind.CLASS_DECLARATION)
                && SyntaxQuestions.isTopLevel(type)
                && !SyntaxQuestions.isTypeScript(type)
            ? facts.solution().classOf(type)
            : null;
    Uses own = owner == null ? null : uses().getOrDefault(name, Map.of()).get(owner);
    if (owner == null
        || own == null
        || open.contains(name)
        || !(name.matches("_[^_].*") || own.isTaggedPrivate || own.isTaggedProtected)
        || mayBeInherited(type, owner, name)) {
      return List.of();
    }
    if (own.reachesHeir || own.isTaggedProtected) {
      return List.of("protected");
    }
    // What the class never reads is there for someone else.
    return own.isRead ? List.of("private") : List.of();
  }

  private boolean mayBeInherited(Node type, Declaration owner, String name) {
    return type.find(Role.EXTENDS) != null
        && (owner.bases().isEmpty()
            || !(owner.bases().get(0) instanceof Type.Named base)
            || facts.algebra().property(base, name) != null);
  }

  /** The classes that it extends, the nearest first. */
  public static List<Declaration> ancestorsOf(Declaration heir) {
    List<Declaration> found = new ArrayList<>();
    Declaration at = heir;
    while (!at.bases().isEmpty()
        && at.bases().get(0) instanceof Type.Named base
        && !found.contains(base.declaration())) {
      at = base.declaration();
      found.add(at);
    }
    return found;
  }

  private Map<String, Map<Declaration, Uses>> uses() {
    if (uses == null) {
      Map<String, Map<Declaration, Uses>> found = new HashMap<>();
      for (Unit unit : facts.program().units()) {
        unit.syntax().nodes().forEach(node -> note(node, found));
      }
      found.values().forEach(Visibility::markInherited);
      uses = found;
    }
    return uses;
  }

  private static void markInherited(Map<Declaration, Uses> byClass) {
    for (Declaration heir : byClass.keySet()) {
      for (Declaration ancestor : ancestorsOf(heir)) {
        Uses above = byClass.get(ancestor);
        if (above != null) {
          above.reachesHeir = true;
        }
      }
    }
  }

  private void note(Node node, Map<String, Map<Declaration, Uses>> found) {
    boolean isKey = node.is(Kind.NAME) && node.role() == Role.KEY && !node.parent().is(Kind.MEMBER);
    if (!isKey && !node.is(Kind.MEMBER) && !node.is(Kind.STRING)) {
      return;
    }
    Node member = isKey ? node.parent() : node.is(Kind.MEMBER) ? memberAround(node) : node;
    Declaration owner =
        member.parent().is(Kind.CLASS_BODY) && !member.has(Flag.STATIC)
            ? facts.solution().classOf(member.parent().parent())
            : null;
    if (owner == null) {
      open.add(node.text());
      return;
    }
    Uses own =
        found
            .computeIfAbsent(node.text(), unused -> new HashMap<>())
            .computeIfAbsent(owner, unused -> new Uses());
    if (!isKey && !Targets.isAssigned(node)) {
      own.isRead = true;
    } else if (isKey || node.parent().is(Kind.ASSIGNMENT)) {
      own.isTaggedPrivate |= facts.library().hasTag(node.parent(), "private");
      own.isTaggedProtected |= facts.library().hasTag(node.parent(), "protected");
    }
  }

  /** The method or field whose {@code this} the access reads; the access itself for any other. */
  private static Node memberAround(Node access) {
    Node object = access.child(Role.OBJECT);
    return object.is(Kind.THIS) || object.is(Kind.SUPER)
        ? access.enclosing(
            it -> it.parent().is(Kind.CLASS_BODY) || (it.kind().isFunction() && !it.is(Kind.ARROW)))
        : access;
  }
}
