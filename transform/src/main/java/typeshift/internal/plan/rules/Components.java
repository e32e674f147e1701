package typeshift.internal.plan.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.naming.Catalogue;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Names a React class's props and state, and lets a prop that is only shown be any React node. */
public final class Components implements Rule {
  private final Catalogue catalogue;

  public Components(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  @Override
  public void apply(Draft draft) {
    ProjectNames.Dependency react =
        draft.nodes(Kind.JSX_ELEMENT).isEmpty()
            ? null
            : draft.facts().library().names().dependency("react");
    Type renderable = react == null ? Type.Primitive.ANY : react.type("ReactNode");
    if (Kinds.saysNothing(renderable) || SyntaxQuestions.isTypeScript(draft.unit().root())) {
      return;
    }
    for (Kind kind : List.of(Kind.CLASS_DECLARATION, Kind.CLASS_EXPRESSION)) {
      draft.nodes(kind).forEach(node -> nameArguments(node, draft));
    }
    draft.functions().forEach(function -> nameWrappedProps(function, draft));
    for (Node hole : draft.nodes(Kind.JSX_HOLE)) {
      if (hole.role() == Role.ITEM && hole.find(Role.VALUE) != null) {
        shown(hole.child(Role.VALUE), renderable, draft);
      } else if (hole.parent().is(Kind.JSX_ATTRIBUTE)
          && hole.parent().text().equals("ref")
          && hole.find(Role.VALUE) != null) {
        attached(hole.child(Role.VALUE), draft);
      }
    }
  }

  /** A ref that starts as undefined is not one that React's types let a tag fill. */
  private static void attached(Node ref, Draft draft) {
    Declaration plain = draft.facts().library().exportedType("react", "RefObject");
    if (plain != null
        && draft.solution().typeAt(ref) instanceof Type.Named named
        && named.declaration().name().equals("MutableRefObject")
        && Types.alternatives(named.arguments().get(0)).contains(Type.Primitive.UNDEFINED)) {
      draft.cast(ref, new Type.Named(plain, List.of(Kinds.present(named.arguments().get(0)))));
    }
  }

  private void nameArguments(Node node, Draft draft) {
    Declaration component = draft.solution().classOf(node);
    if (component == null
        || component.bases().isEmpty()
        || !(component.bases().get(0) instanceof Type.Named base)
        || !base.declaration().name().matches("(Pure)?Component")) {
      return;
    }
    List<String> roles = List.of("Props", "State");
    for (int i = 0; i < Math.min(roles.size(), base.arguments().size()); i++) {
      InferredDeclaration shape = shapeOf(base.arguments().get(i));
      if (shape != null) {
        catalogue.suggest(shape, SyntaxQuestions.nameOf(node) + roles.get(i));
      }
    }
  }

  /** A component inside {@code memo(…)} has its name from the variable outside. */
  private void nameWrappedProps(Node function, Draft draft) {
    Node call = function.parent();
    if (function.role() == Role.ARGUMENT
        && call.is(Kind.CALL)
        && call.child(Role.CALLEE).text().matches("memo|forwardRef")
        && !function.parameters().isEmpty()
        && !SyntaxQuestions.nameOf(call).isEmpty()) {
      InferredDeclaration shape =
          shapeOf(draft.facts().parameterOf(function.parameters().get(0)).type());
      if (shape != null) {
        catalogue.suggest(shape, SyntaxQuestions.nameOf(call) + "Props");
      }
    }
  }

  private static @Nullable InferredDeclaration shapeOf(Type type) {
    return type instanceof Type.Named named
            && named.declaration() instanceof InferredDeclaration shape
            && shape.home() instanceof Declaration.Home.Invented
        ? shape
        : null;
  }

  private static void shown(Node value, Type renderable, Draft draft) {
    Symbol symbol = draft.facts().symbolOf(value);
    Node binding = symbol == null ? value : symbol.declaration().parent();
    Type owner = null;
    if (binding.is(Kind.MEMBER) && binding.child(Role.OBJECT).text().equals("props")) {
      owner = draft.solution().typeAt(binding.child(Role.OBJECT));
    } else if (binding.is(Kind.PROPERTY) && binding.parent().parent().is(Kind.PARAMETER)) {
      owner = draft.facts().parameterOf(binding.parent().parent()).type();
    }
    InferredDeclaration shape = owner == null ? null : shapeOf(owner);
    String key = SyntaxQuestions.keyOf(binding);
    Property prop =
        owner == null || key == null ? null : draft.facts().algebra().property(owner, key);
    boolean isOnlyShown =
        symbol == null
            || symbol.references().stream()
                .noneMatch(
                    it ->
                        it.role() == Role.OBJECT
                            || it.role() == Role.CALLEE
                            || it.role() == Role.ARGUMENT);
    if (shape != null
        && prop != null
        && isOnlyShown
        && (prop.name().equals("children") || Kinds.saysNothing(prop.type()))) {
      draft.choose(
          new Choice.Member(
              shape, new Property(prop.name(), renderable, prop.optional(), false, false), false));
    }
  }
}
