package typeshift.internal.plan.view;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** The modifiers that tsc took from JSDoc tags, which it no longer reads in TypeScript. */
public final class DocModifiers {
  private final Facts facts;
  private final Visibility visibility;
  private @Nullable Map<String, List<Node>> uncheckedUses;

  public DocModifiers(Facts facts) {
    this.facts = facts;
    this.visibility = new Visibility(facts);
  }

  public Visibility visibility() {
    return visibility;
  }

  /** Of a class's member, or of the assignment that makes a field: its access, or nothing. */
  public List<String> access(Node member) {
    return Stream.of("private", "protected")
        .filter(tag -> has(member, tag) && !nameOf(member).startsWith("#"))
        .filter(tag -> !isUsedOutside(member))
        .findFirst()
        .map(List::of)
        .orElseGet(
            () ->
                member.has(Flag.STATIC)
                    ? List.of()
                    : visibility.of(member.enclosing(it -> it.kind().isClass()), nameOf(member)));
  }

  public boolean statesAccess(Node member) {
    return has(member, "private") || has(member, "protected");
  }

  public boolean isReadonly(Node member) {
    return !member.kind().isFunction() && has(member, "readonly");
  }

  public boolean overrides(Node member) {
    return has(member, "override") && member.parent().parent().find(Role.EXTENDS) != null;
  }

  /** Where nothing checks them, such tags are prose, which the code need not obey. */
  private boolean has(Node member, String tag) {
    return !SyntaxQuestions.isTypeScript(member)
        && facts.library().hasTag(member, tag)
        && facts.library().isChecked(member);
  }

  private static String nameOf(Node member) {
    return member.is(Kind.ASSIGNMENT)
        ? member.child(Role.TARGET).text()
        : Objects.requireNonNullElse(SyntaxQuestions.keyOf(member), "");
  }

  /** A file that was not checked, such as a test, may reach for the member. */
  private boolean isUsedOutside(Node member) {
    Declaration owner = facts.solution().classOf(member.enclosing(it -> it.kind().isClass()));
    return uncheckedUses().getOrDefault(nameOf(member), List.of()).stream()
        .map(use -> Kinds.present(facts.solution().typeAt(use.child(Role.OBJECT))))
        .anyMatch(type -> type instanceof Type.Named it && it.declaration().equals(owner));
  }

  private Map<String, List<Node>> uncheckedUses() {
    if (uncheckedUses == null) {
      uncheckedUses =
          facts.program().units().stream()
              .filter(unit -> unit.isMigrated() && !facts.library().isChecked(unit.root()))
              .flatMap(unit -> unit.syntax().nodes(Kind.MEMBER).stream())
              .collect(Collectors.groupingBy(Node::text));
    }
    return uncheckedUses;
  }
}
