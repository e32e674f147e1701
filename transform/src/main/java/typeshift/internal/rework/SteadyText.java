package typeshift.internal.rework;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Rewriter;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Takes out of a file's result the changes that say nothing new. */
final class SteadyText {
  private SteadyText() {}

  /** The text of the result, given the file as it is on the disk. */
  static String of(Ownership before, Ownership result) {
    List<Edit> edits = new ArrayList<>(mergedLists(before, result));
    for (StatedType old : before.ownTypes()) {
      StatedType now = result.types.get(old.symbol());
      if (now != null && !now.says(old.text()) && meaningOf(now).equals(meaningOf(old))) {
        edits.add(Edits.respell(now.holder(), now.type().start(), now.end(), old.type().source()));
      }
    }
    return Rewriter.apply(result.file, edits).text();
  }

  private static String meaningOf(StatedType stated) {
    boolean mayBeLeftOut = stated.holder().is(Kind.PARAMETER) && stated.holder().has(Flag.OPTIONAL);
    return alternativesOf(stated.type())
        .filter(it -> !mayBeLeftOut || !it.source().equals("undefined"))
        .map(SteadyText::meaningOf)
        .sorted()
        .collect(Collectors.joining("|"));
  }

  /** The same for types that differ only in layout, and in the order of alternatives. */
  private static String meaningOf(Node type) {
    if (type.is(Kind.UNION_TYPE) || type.is(Kind.PARENTHESIZED_TYPE)) {
      return alternativesOf(type)
          .map(SteadyText::meaningOf)
          .sorted()
          .collect(Collectors.joining("|", "(", ")"));
    }
    if (type.children().isEmpty()) {
      return type.source();
    }
    StringBuilder text = new StringBuilder();
    int from = type.start();
    for (Node child : type.children()) {
      text.append(between(type, from, child.start())).append(meaningOf(child));
      from = child.end();
    }
    return text + between(type, from, type.end());
  }

  private static String between(Node type, int start, int end) {
    return StatedType.canonical(type.file().text().substring(start, Math.max(start, end)));
  }

  private static Stream<Node> alternativesOf(Node type) {
    return type.is(Kind.UNION_TYPE) || type.is(Kind.PARENTHESIZED_TYPE)
        ? type.children().stream().flatMap(SteadyText::alternativesOf)
        : Stream.of(type);
  }

  /** A new import or export of types joins the one that typeshift has already written. */
  private static List<Edit> mergedLists(Ownership before, Ownership result) {
    Set<String> peoples =
        before.all(Trait.Form.LINK).stream()
            .filter(it -> !before.owns(it))
            .map(Trait::name)
            .collect(Collectors.toSet());
    Map<Node, List<Trait>> lists = new LinkedHashMap<>();
    for (Trait link : result.all(Trait.Form.LINK)) {
      lists.computeIfAbsent(link.node().parent(), unused -> new ArrayList<>()).add(link);
    }
    Map<String, List<Node>> alike = new LinkedHashMap<>();
    lists.forEach(
        (list, links) -> {
          if (links.stream().allMatch(it -> isNamed(it.node()) && !peoples.contains(it.name()))) {
            alike.computeIfAbsent(partnerOf(list), unused -> new ArrayList<>()).add(list);
          }
        });
    List<Edit> edits = new ArrayList<>();
    for (List<Node> group : alike.values()) {
      if (group.size() > 1) {
        List<Node> first = group.get(0).children(Role.ITEM);
        String names =
            group.stream()
                .flatMap(it -> it.children(Role.ITEM).stream())
                .map(Node::source)
                .sorted()
                .collect(Collectors.joining(", "));
        int end = first.get(first.size() - 1).end();
        edits.add(Edits.respell(group.get(0), first.get(0).start(), end, names));
        group.stream().skip(1).map(UnusedTypes::removalOfList).forEach(edits::add);
      }
    }
    return edits;
  }

  private static boolean isNamed(Node link) {
    return link.is(Kind.IMPORT_NAMED) || link.is(Kind.EXPORT_NAMED);
  }

  /** The module that a list imports from, or the namespace that it exports from. */
  private static String partnerOf(Node list) {
    Node other =
        list.is(Kind.IMPORT)
            ? list.find(Role.SOURCE)
            : list.enclosing(it -> it.is(Kind.NAMESPACE)).find(Role.NAME);
    return list.kind() + (other == null ? "" : other.text());
  }
}
