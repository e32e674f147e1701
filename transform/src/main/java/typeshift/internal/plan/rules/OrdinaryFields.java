package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.Visibility;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/**
 * Finds the fields that need no {@code declare}. Without it a field is created, as undefined,
 * before the constructor's body runs. Nothing can tell if the constructor goes on to assign those
 * fields, in that order, before any other code sees the object.
 */
final class OrdinaryFields {
  private final Facts facts;

  /** The names of accessors that are written outside the classes that are migrated. */
  private @Nullable Set<String> looseAccessors;

  OrdinaryFields(Facts facts) {
    this.facts = facts;
  }

  /**
   * The names, in the order of their assignments.
   *
   * @param written the names of the class's own members
   * @param overridden the names of its subclasses' members
   */
  List<String> of(Node type, Declaration owner, Set<String> written, Set<String> overridden) {
    Node constructor = constructorOf(type);
    if (constructor == null
        || !hasPlainAncestry(type, owner)
        || shows(constructor.child(Role.PARAMETERS), Set.of())) {
      return List.of();
    }
    Set<String> fields = new HashSet<>();
    type.child(Role.BODY).children().stream()
        .filter(it -> it.is(Kind.FIELD) && !it.has(Flag.STATIC) && !it.has(Flag.DECLARE))
        .forEach(it -> fields.add(SyntaxQuestions.keyOf(it)));
    Set<String> found = new LinkedHashSet<>();
    for (Node statement : constructor.child(Role.BODY).children()) {
      Node value =
          statement.is(Kind.EXPRESSION_STATEMENT) ? statement.child(Role.VALUE) : statement;
      List<String> names = new ArrayList<>();
      while (assignsField(value)) {
        names.add(0, value.child(Role.TARGET).text());
        value = value.child(Role.VALUE);
      }
      if (shows(value, fields)) {
        break;
      }
      for (String name : names) {
        boolean isNew = fields.add(name) && !name.startsWith("#");
        if (isNew && (written.contains(name) || overridden.contains(name) || meets(owner, name))) {
          // The fields after it would get ahead of it among the keys.
          return List.copyOf(found);
        } else if (isNew) {
          found.add(name);
        }
      }
    }
    return List.copyOf(found);
  }

  private static @Nullable Node constructorOf(Node type) {
    return type.child(Role.BODY).children().stream()
        .filter(it -> it.is(Kind.CONSTRUCTOR) && it.find(Role.BODY) != null)
        .findFirst()
        .orElse(null);
  }

  private static boolean assignsField(Node node) {
    return node.is(Kind.ASSIGNMENT)
        && node.text().equals("=")
        && node.child(Role.TARGET).is(Kind.MEMBER)
        && node.child(Role.TARGET).child(Role.OBJECT).is(Kind.THIS);
  }

  /** Whether the code may leave the constructor, or reach more of the object than these fields. */
  private static boolean shows(Node code, Set<String> fields) {
    if (SyntaxQuestions.isFunctionValue(code)) {
      return false;
    }
    boolean[] shows = {false};
    code.walk(
        node -> {
          Node access = node.parent();
          shows[0] |=
              switch (node.kind()) {
                case THIS ->
                    !access.is(Kind.MEMBER)
                        || !(fields.contains(access.text()) || access.text().startsWith("#"))
                        || access.role() == Role.CALLEE
                        || (!Targets.isAssigned(access) && access.parent().text().equals("delete"));
                case SUPER -> node.role() != Role.CALLEE;
                case RETURN -> node.enclosingFunction().is(Kind.CONSTRUCTOR);
                case IDENTIFIER -> node.text().equals("eval");
                default -> false;
              };
          return !node.kind().isFunction() || node.is(Kind.ARROW);
        });
    return shows[0];
  }

  /** Whether an assignment to the name may meet something that is inherited. */
  private boolean meets(Declaration owner, String name) {
    return looseAccessors().contains(name)
        || owner.bases().stream().anyMatch(it -> facts.algebra().property(it, name) != null);
  }

  /** Frameworks and mixins put accessors on prototypes, which a field would hide. */
  private boolean hasPlainAncestry(Node type, Declaration owner) {
    for (Declaration ancestor : Visibility.ancestorsOf(owner)) {
      Declaration.Home home = ancestor.home();
      boolean isPlain =
          home instanceof Declaration.Home.Code code
              ? isPlain(code.node(), ancestor)
              : home instanceof Declaration.Home.Dependency library
                  ? Specifiers.isBuiltIn(library.specifier()) || library.specifier().equals("react")
                  : home instanceof Declaration.Home.Global && !ancestor.name().endsWith("Element");
      if (!isPlain) {
        return false;
      }
    }
    return isPlain(type, owner);
  }

  private boolean isPlain(Node type, Declaration owner) {
    Node constructor = type.kind().isClass() ? constructorOf(type) : type;
    Node name = type.find(Role.NAME);
    Symbol symbol = name == null ? null : facts.symbolOf(name);
    Node base = type.find(Role.EXTENDS);
    return type.find(Role.DECORATOR) == null
        && (constructor == null
            || (constructor.kind().isFunction()
                && SyntaxQuestions.returnedBy(constructor).isEmpty()))
        && (base == null
            || ((base.is(Kind.IDENTIFIER) || base.is(Kind.MEMBER))
                && owner.bases().stream().anyMatch(Type.Named.class::isInstance)))
        && (symbol == null
            || symbol.references().stream()
                .map(Node::parent)
                .noneMatch(
                    it -> SyntaxQuestions.isMember(it, "prototype") && it.role() == Role.ARGUMENT));
  }

  private Set<String> looseAccessors() {
    if (looseAccessors == null) {
      Set<String> names = new HashSet<>();
      for (Unit unit : facts.program().units()) {
        unit.syntax().nodes(Kind.METHOD).stream()
            .filter(it -> it.has(Flag.GETTER) || it.has(Flag.SETTER))
            .filter(it -> !unit.isMigrated() || !isOfKnownClass(it))
            .forEach(it -> names.add(SyntaxQuestions.keyOf(it)));
        unit.syntax().nodes(Kind.MEMBER).stream()
            .filter(it -> it.role() == Role.CALLEE && it.text().startsWith("definePropert"))
            .map(it -> it.parent().children(Role.ARGUMENT))
            .filter(it -> it.size() > 1 && SyntaxQuestions.isMember(it.get(0), "prototype"))
            .forEach(
                arguments -> {
                  names.add(arguments.get(1).text());
                  arguments.get(1).children().forEach(it -> names.add(SyntaxQuestions.keyOf(it)));
                });
      }
      looseAccessors = names;
    }
    return looseAccessors;
  }

  /** The base of a mixin's class can be any class. */
  private boolean isOfKnownClass(Node method) {
    Node type = method.parent().parent();
    return method.parent().is(Kind.CLASS_BODY)
        && (type.find(Role.EXTENDS) == null || SyntaxQuestions.isTopLevel(type));
  }
}
