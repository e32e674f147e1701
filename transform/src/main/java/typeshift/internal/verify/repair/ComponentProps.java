package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/**
 * Gives React's {@code ElementType} to a prop that is rendered as a tag, where the components that
 * are passed for it are cast to one function type, or it was taken to be optional.
 *
 * <pre>const Guarded = ({ page: Page }) => &lt;Page /&gt;; // &lt;Guarded page={connected} /&gt;
 * </pre>
 */
final class ComponentProps {
  private final Scene scene;
  private final Map<String, List<Claim>> byAttribute = new HashMap<>();

  ComponentProps(Scene scene, Claims claims) {
    this.scene = scene;
    for (Claim claim : claims.all()) {
      Node attribute = claim.node().parent().parent();
      if (claim.isCast() && attribute.is(Kind.JSX_ATTRIBUTE)) {
        byAttribute.computeIfAbsent(attribute.text(), unused -> new ArrayList<>()).add(claim);
      }
    }
  }

  List<Trial> find() {
    List<Node> tags = scene.library().names().inJavaScript(Kind.JSX_ELEMENT);
    Declaration element =
        tags.isEmpty() ? null : scene.library().exportedType("react", "ElementType");
    return element == null
        ? List.of()
        : tags.stream()
            .map(it -> it.find(Role.NAME))
            .filter(it -> it != null && it.is(Kind.IDENTIFIER))
            .map(scene.program()::symbolOf)
            .filter(Objects::nonNull)
            .distinct()
            .map(it -> trial(it, scene.library().names().instance(element)))
            .filter(Objects::nonNull)
            .toList();
  }

  private @Nullable Trial trial(Symbol prop, Type element) {
    Node item = prop.declaration().parent();
    Node parameter = item.parent().parent();
    String key = item.is(Kind.PROPERTY) ? SyntaxQuestions.keyOf(item) : null;
    Type props = parameter.is(Kind.PARAMETER) ? scene.written(Slot.value(parameter)) : null;
    OwnMember member = key == null || props == null ? null : OwnMember.find(props, key, scene);
    if (member == null) {
      return null;
    }
    Property old = member.property();
    List<Claim> served =
        byAttribute.getOrDefault(old.name(), List.of()).stream()
            .filter(it -> scene.present(it.type()).equals(scene.present(old.type())))
            .toList();
    boolean isOptional =
        old.optional() && prop.references().stream().anyMatch(Expressions::isTested);
    Property changed = new Property(old.name(), element, isOptional, false, false);
    return served.isEmpty() && isOptional == old.optional()
        ? null
        : Trial.replacing(served, List.of(member.as(changed)), prop.references());
  }
}
