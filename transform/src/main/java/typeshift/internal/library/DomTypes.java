package typeshift.internal.library;

import java.util.Set;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** Questions about the types of TypeScript's own DOM library. */
public final class DomTypes {
  private static final Set<String> GENERAL =
      Set.of("EventTarget", "Node", "ChildNode", "ParentNode", "Element", "HTMLElement");

  private DomTypes() {}

  /** Whether the type is one of the DOM's nodes or elements. */
  public static boolean isElement(Type type) {
    return type instanceof Type.Named named
        && named.declaration().home() instanceof Declaration.Home.Global
        && (GENERAL.contains(named.declaration().name())
            || named.declaration().name().startsWith("HTML"));
  }

  /** Whether it says only that the value is some element. */
  public static boolean isGeneral(Type type) {
    return isElement(type) && GENERAL.contains(((Type.Named) type).declaration().name());
  }
}
