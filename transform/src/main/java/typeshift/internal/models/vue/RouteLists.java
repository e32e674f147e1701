package typeshift.internal.models.vue;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The routes that a router is given get Vue Router's name for them. It exports no variant. */
final class RouteLists {
  private static final String PACKAGE = "vue-router";

  private final Flow flow;
  private final VueRequirements requirements;
  private final Set<Node> seen = new HashSet<>();

  RouteLists(Flow flow, VueRequirements requirements) {
    this.flow = flow;
    this.requirements = requirements;
  }

  /** Takes no call: the library's declarations do the rest. */
  boolean apply(VueCall call) {
    if (!call.arguments().isEmpty()
        && call.node().child(Role.CALLEE).text().matches("createRouter|(Vue)?Router")) {
      Declaration route = flow.library.exportedType(PACKAGE, "RouteRecordRaw");
      route = route != null ? route : flow.library.exportedType(PACKAGE, "RouteConfig");
      if (route != null) {
        name(VueCall.option(call.nodeAt(0), "routes"), flow.library.names().instance(route));
      }
    }
    return false;
  }

  private void name(@Nullable Node expression, Type route) {
    Node value = expression == null ? null : flow.library.names().firstValue(expression);
    if (value == null || !(value.is(Kind.ARRAY) || value.is(Kind.OBJECT)) || !seen.add(value)) {
      return;
    }
    Type type = value.is(Kind.ARRAY) ? Types.array(route) : route;
    if (value.parent().is(Kind.DECLARATOR)) {
      requirements.add(new Requirement.Annotation(value.parent(), type));
    } else if (value.parent().is(Kind.EXPORT_DEFAULT)) {
      requirements.add(new Requirement.Cast(value, type));
    }
    if (value.is(Kind.ARRAY)) {
      value.children().forEach(it -> name(it.is(Kind.SPREAD) ? it.child(Role.VALUE) : it, route));
    } else {
      name(VueCall.option(value, "children"), route);
    }
  }
}
