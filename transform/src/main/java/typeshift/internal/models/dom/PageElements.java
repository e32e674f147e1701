package typeshift.internal.models.dom;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.project.PageMarkup;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/**
 * Declares once which elements the page has, for the ids and selectors that its scripts look up.
 *
 * <pre>interface Document { getElementById(id: "amount"): HTMLInputElement; }</pre>
 */
final class PageElements {
  /** Fewer lookups read better with an assertion each. */
  private static final int FEWEST = 3;

  private record Lookup(String method, String key) {}

  private final ProjectNames names;
  private final Map<Node, Type> elements = new LinkedHashMap<>();
  private final Map<String, List<Signature>> overloads = new LinkedHashMap<>();

  PageElements(ProjectNames names) {
    this.names = names;
    Map<Lookup, List<Node>> lookups = new LinkedHashMap<>();
    for (Node call : names.inJavaScript(Kind.CALL)) {
      String method = CallSyntax.method(call);
      if (method.matches("getElementById|querySelector")
          && names.program().unitOf(call).isMigrated()
          && isDocument(call.child(Role.CALLEE).child(Role.OBJECT))) {
        Lookup lookup = new Lookup(method, CallSyntax.string(call.find(Role.ARGUMENT)));
        lookups.computeIfAbsent(lookup, unused -> new ArrayList<>()).add(call);
      }
    }
    if (lookups.values().stream().mapToInt(List::size).sum() >= FEWEST) {
      PageMarkup markup = new PageMarkup(names.program().project());
      lookups.forEach((lookup, calls) -> answer(lookup, calls, markup));
    }
    if (elements.size() < FEWEST) {
      elements.clear();
    }
  }

  private boolean isDocument(Node name) {
    return names.program().unitOf(name).bindings().isGlobal(name, "document");
  }

  /** The declaration holds in every file, so each script's pages must give the same answer. */
  private void answer(Lookup lookup, List<Node> calls, PageMarkup markup) {
    boolean isById = lookup.method().equals("getElementById");
    Set<String> tags =
        calls.stream()
            .map(call -> call.file().path())
            .distinct()
            .map(
                it ->
                    isById
                        ? markup.tagWithId(lookup.key(), it)
                        : markup.tagMatching(lookup.key(), it))
            .map(tag -> Objects.requireNonNullElse(tag, ""))
            .collect(Collectors.toSet());
    Property kind =
        tags.size() == 1
            ? names
                .algebra()
                .property(names.global("HTMLElementTagNameMap"), tags.iterator().next())
            : null;
    if (kind != null) {
      calls.forEach(call -> elements.put(call, kind.type()));
      Type key = new Type.Literal(Type.Primitive.STRING, lookup.key());
      List<Parameter> parameters = List.of(Parameter.of(isById ? "id" : "selector", key));
      overloads
          .computeIfAbsent(lookup.method(), unused -> new ArrayList<>())
          .add(new Signature(List.of(), null, parameters, kind.type()));
    }
  }

  /** The type of each lookup that the pages answer. */
  Map<Node, Type> elements() {
    return elements;
  }

  /** A method that Document only inherits loses its own forms unless they are said again. */
  private List<Signature> hiddenBy(String method) {
    Property inherited = names.algebra().property(names.global("ParentNode"), method);
    List<Signature> forms = inherited == null ? List.of() : names.algebra().calls(inherited.type());
    // Those for HTML's tags and for any selector.
    return forms.size() < 2 ? forms : List.of(forms.get(0), forms.get(forms.size() - 1));
  }

  List<Requirement> requirements() {
    List<Requirement> all = new ArrayList<>();
    if (!elements.isEmpty() && names.global("Document") instanceof Type.Named document) {
      Node first = elements.keySet().iterator().next();
      overloads.forEach(
          (method, signatures) -> {
            List<Signature> calls = new ArrayList<>(signatures);
            calls.addAll(hiddenBy(method));
            Type type = new Type.Structure(new Members(List.of(), calls, List.of(), List.of()));
            Property member = new Property(method, type, false, false, true);
            all.add(new Requirement.AddedMember(first, document.declaration(), member));
          });
      elements.keySet().forEach(call -> all.add(new Requirement.LeftToTsc(call)));
    }
    return all;
  }
}
