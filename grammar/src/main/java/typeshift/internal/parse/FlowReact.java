package typeshift.internal.parse;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Flow's types of React, under the names that {@code @types/react} has for them. */
final class FlowReact {
  /** A type of React, and how many of Flow's type arguments it takes. */
  private record Counterpart(String name, int arguments) {}

  private static final Map<String, Counterpart> COUNTERPARTS =
      Map.ofEntries(
          entry("Node", new Counterpart("ReactNode", 0)),
          entry("ChildrenArray", new Counterpart("ReactNode", 0)),
          entry("Child", new Counterpart("ReactNode", 0)),
          entry("Element", new Counterpart("ReactElement", 0)),
          entry("MixedElement", new Counterpart("ReactElement", 0)),
          entry("Portal", new Counterpart("ReactPortal", 0)),
          entry("AbstractComponent", new Counterpart("ComponentType", 1)),
          entry("StatelessFunctionalComponent", new Counterpart("FunctionComponent", 1)),
          entry("ElementConfig", new Counterpart("ComponentProps", 1)),
          entry("ElementProps", new Counterpart("ComponentProps", 1)),
          entry("Config", new Counterpart("PropsWithoutRef", 1)),
          entry("RefSetter", new Counterpart("Ref", 1)));

  private static final Pattern EVENT = Pattern.compile("Synthetic(\\w*)Event");

  private FlowReact() {}

  static @Nullable String renamed(String name) {
    Counterpart counterpart = COUNTERPARTS.get(name);
    return counterpart == null ? null : counterpart.name();
  }

  /** The function of React that the type arguments are given to; empty if it is another. */
  static String functionBefore(Phrase list, FlowScope scope) {
    if (!list.outer().is(ScriptParser.RULE_link)) {
      return "";
    }
    String callee = scope.text.original.substring(list.outer().outer().from(), list.from());
    int dot = callee.indexOf('.');
    return dot > 0 && scope.react.contains(callee.substring(0, dot))
        ? callee.substring(dot + 1)
        : scope.fromReact.getOrDefault(callee, "");
  }

  /** The type that a name stands for, if it is one of React's. */
  static @Nullable Spelled of(String name, List<Spelled> arguments, FlowScope scope) {
    String imported = scope.fromReact.get(name);
    int dot = name.indexOf('.');
    if (imported != null) {
      return spelled("", imported.equals(name) ? null : name, imported, arguments);
    }
    if (dot > 0 && scope.react.contains(name.substring(0, dot))) {
      return spelled(name.substring(0, dot + 1), null, name.substring(dot + 1), arguments);
    }
    if (scope.declares(name)) {
      return null;
    }
    if (name.startsWith("React$")) {
      return spelled("React.", null, name.substring("React$".length()), arguments);
    }
    Matcher event = EVENT.matcher(name);
    if (!event.matches()) {
      return null;
    }
    String kind =
        switch (event.group(1)) {
          case "" -> "Synthetic";
          case "Input" -> "Change";
          default -> event.group(1);
        };
    return applied("React." + kind + "Event", specific(arguments));
  }

  private static Spelled spelled(
      String prefix, @Nullable String alias, String name, List<Spelled> arguments) {
    Counterpart found = COUNTERPARTS.getOrDefault(name, new Counterpart(name, arguments.size()));
    List<Spelled> kept = arguments.subList(0, Math.min(found.arguments(), arguments.size()));
    if (name.equals("Ref") && kept.size() == 1 && !kept.get(0).equals(Spelled.ANY)) {
      // Flow's takes the kind of element, and TypeScript's its instance.
      kept =
          List.of(
              Spelled.generic((prefix.isEmpty() ? "React." : prefix) + "ElementRef", kept.get(0)));
    }
    return applied(alias == null ? prefix + found.name() : alias, kept);
  }

  private static List<Spelled> specific(List<Spelled> arguments) {
    return arguments.stream()
        .limit(1)
        .filter(it -> !it.equals(Spelled.ANY) && !it.text().equals("EventTarget"))
        .toList();
  }

  private static Spelled applied(String name, List<Spelled> arguments) {
    return arguments.isEmpty()
        ? Spelled.whole(name)
        : Spelled.generic(name, arguments.toArray(Spelled[]::new));
  }
}
