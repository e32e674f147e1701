package typeshift.internal.models.react;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Implied;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Gives a React ref the type of the element that it is attached to. */
final class ReactRefs {
  private static final int STEPS = 4;

  private final ProjectNames names;
  private final Implied implied;
  private final ProjectNames.Dependency react;

  private final Map<Node, Type> contents;

  private ReactRefs(
      ProjectNames names,
      ProjectNames.Dependency react,
      Implied implied,
      Map<Node, Type> contents) {
    this.contents = contents;
    this.names = names;
    this.react = react;
    this.implied = implied;
  }

  /** Also notes, for each call that makes a ref, the element that it will hold. */
  static void imply(ProjectNames names, Implied implied, Map<Node, Type> contents) {
    for (Unit unit : names.program().units()) {
      boolean hasJsx =
          names.isCode(unit.root()) && !unit.syntax().nodes(Kind.JSX_ELEMENT).isEmpty();
      ProjectNames.Dependency react = hasJsx ? names.dependency("react") : null;
      if (react != null) {
        ReactRefs refs = new ReactRefs(names, react, implied, contents);
        unit.syntax().nodes().stream().filter(ReactRefs::isRefAttribute).forEach(refs::attach);
        unit.syntax().nodes().stream().filter(ReactRefs::isHandle).forEach(refs::forward);
      }
    }
  }

  private static boolean isRefAttribute(Node node) {
    Node hole =
        node.is(Kind.JSX_ATTRIBUTE) && node.text().equals("ref") ? node.find(Role.VALUE) : null;
    return hole != null && hole.find(Role.VALUE) != null;
  }

  private static boolean isHandle(Node node) {
    return node.is(Kind.IDENTIFIER)
        && node.parent().is(Kind.CALL)
        && node.parent().child(Role.CALLEE).text().equals("useImperativeHandle")
        && node.equals(node.parent().find(Role.ARGUMENT));
  }

  /** A forwarded ref that gets a handle of the component's own takes whatever that is. */
  private void forward(Node ref) {
    Symbol symbol = names.program().symbolOf(ref);
    Node holder = symbol == null ? ref : symbol.declaration().parent();
    if (holder.is(Kind.PARAMETER) && holder.find(Role.TYPE) == null) {
      implied.types().putIfAbsent(holder, react.type("ForwardedRef", Type.Primitive.UNKNOWN));
    }
  }

  private void attach(Node attribute) {
    Node ref = attribute.child(Role.VALUE).child(Role.VALUE);
    Type element = elementOf(attribute.parent(), STEPS);
    Symbol symbol = ref.is(Kind.IDENTIFIER) ? names.program().symbolOf(ref) : null;
    Node holder = symbol != null ? symbol.declaration().parent() : fieldOf(ref);
    if (element == null || holder == null || holder.find(Role.TYPE) != null) {
      return;
    }
    Node made = holder.find(Role.VALUE);
    if (holder.is(Kind.PARAMETER) && holder.parent().children().indexOf(holder) == 1) {
      implied.types().putIfAbsent(holder, react.type("ForwardedRef", element));
    } else if (made != null && makesRef(made) && !implied.types().containsKey(made)) {
      boolean startsNull =
          made.find(Role.ARGUMENT) != null || made.child(Role.CALLEE).text().equals("createRef");
      contents.put(made, element);
      Type current =
          Types.union(element, startsNull ? Type.Primitive.NULL : Type.Primitive.UNDEFINED);
      implied.types().put(made, react.type("MutableRefObject", current));
    }
  }

  private static boolean makesRef(Node call) {
    return call.is(Kind.CALL)
        && call.child(Role.CALLEE).text().matches("useRef|createRef")
        && call.find(Role.TYPE_ARGUMENTS) == null
        && call.children(Role.ARGUMENT).stream().allMatch(it -> it.is(Kind.NULL));
  }

  /** The field or assignment of the enclosing class that sets {@code this.name}. */
  private static @Nullable Node fieldOf(Node access) {
    Node body = access.enclosing(it -> it.is(Kind.CLASS_BODY));
    if (!access.is(Kind.MEMBER)
        || !access.child(Role.OBJECT).is(Kind.THIS)
        || !body.is(Kind.CLASS_BODY)) {
      return null;
    }
    List<Node> found = new ArrayList<>();
    body.forEach(
        it -> {
          boolean sets =
              it.is(Kind.FIELD)
                  ? it.child(Role.KEY).text().equals(access.text())
                  : it.is(Kind.ASSIGNMENT)
                      && it.child(Role.TARGET).source().equals(access.source());
          if (sets) {
            found.add(it);
          }
        });
    return found.size() == 1 ? found.get(0) : null;
  }

  /** The DOM element of a tag, or of the tag to which a component forwards its ref. */
  private @Nullable Type elementOf(Node element, int steps) {
    Node name = element.child(Role.NAME);
    if (name.is(Kind.NAME)) {
      return ofTag(name.text(), names);
    }
    Node made = names.firstValue(name);
    Node argument =
        made.is(Kind.CALL) && made.child(Role.CALLEE).text().equals("forwardRef")
            ? made.find(Role.ARGUMENT)
            : null;
    Node render = argument == null ? made : names.firstValue(argument);
    if (steps == 0
        || argument == null
        || !render.kind().isFunction()
        || render.parameters().size() < 2) {
      return null;
    }
    Node inner = render.parameters().get(1).child(Role.TARGET);
    Symbol symbol = inner.is(Kind.IDENTIFIER) ? names.program().symbolOf(inner) : null;
    for (Node use : symbol == null ? List.<Node>of() : symbol.references()) {
      if (isRefAttribute(use.parent().parent())) {
        return elementOf(use.parent().parent().parent(), steps - 1);
      }
    }
    return null;
  }

  static @Nullable Type ofTag(String tag, ProjectNames names) {
    return Stream.of("HTMLElementTagNameMap", "SVGElementTagNameMap")
        .map(map -> names.algebra().property(names.global(map), tag))
        .filter(Objects::nonNull)
        .map(Property::type)
        .filter(type -> type != Type.Primitive.ANY)
        .findFirst()
        .orElse(null);
  }
}
