package typeshift.internal.rework;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.edit.Edit;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds typeshift's declarations, imports and type parameters that nothing refers to any more. */
final class UnusedTypes {
  private static final Pattern WORD = Pattern.compile("[\\p{L}_$][\\p{L}\\p{Nd}_$]*");

  private final Map<Path, Ownership> onDisk;
  private final Set<String> onceCastTo;
  private final Set<String> used = new HashSet<>();

  /** Names are compared across files, so a type that shares its name with a used one stays. */
  UnusedTypes(
      Collection<Ownership> files,
      Map<Path, Ownership> onDisk,
      Collection<String> otherTexts,
      Set<String> onceCastTo) {
    this.onDisk = onDisk;
    this.onceCastTo = onceCastTo;
    Map<String, Set<String>> needs = new HashMap<>();
    Deque<String> pending = new ArrayDeque<>();
    otherTexts.forEach(text -> WORD.matcher(text).results().forEach(it -> pending.add(it.group())));
    for (Ownership file : files) {
      List<Trait> own = removable(file);
      for (Trait trait : own) {
        Set<String> names = needs.computeIfAbsent(trait.name(), unused -> new HashSet<>());
        names.addAll(namesIn(trait.node()));
      }
      pending.addAll(namesIn(file.file.root(), nodesOf(own)));
    }
    while (!pending.isEmpty()) {
      String name = pending.pop();
      if (used.add(name)) {
        pending.addAll(needs.getOrDefault(name, Set.of()));
      }
    }
  }

  /** Without a record, only a private type is given up, and only with the last cast to it. */
  private List<Trait> removable(Ownership file) {
    boolean isAnyones = !file.isRecorded() || file.isAdopted();
    // A declaration whose members this run has changed is still typeshift's.
    Set<String> own =
        onDisk.getOrDefault(file.file.path(), file).own(Trait.Form.DECLARATION).stream()
            .map(Trait::key)
            .collect(Collectors.toSet());
    return Stream.of(Trait.Form.DECLARATION, Trait.Form.LINK)
        .flatMap(form -> file.all(form).stream())
        .filter(
            it ->
                file.owns(it)
                    || own.contains(it.key())
                    || (isAnyones && onceCastTo.contains(it.name()) && isPrivate(it)))
        .toList();
  }

  private static boolean isPrivate(Trait trait) {
    Node holder = trait.node().parent();
    return holder.is(Kind.IMPORT) || (holder.is(Kind.PROGRAM) && holder.has(Flag.MODULE));
  }

  static boolean saysAny(Node type) {
    Node element = type.is(Kind.ARRAY_TYPE) ? type.child(Role.TYPE) : type;
    return element.is(Kind.KEYWORD_TYPE) && element.text().equals("any");
  }

  private static Set<Node> nodesOf(List<Trait> traits) {
    return traits.stream().map(Trait::node).collect(Collectors.toSet());
  }

  /** The names, and all that the edges lead to from them. */
  static Set<String> reached(Collection<String> names, Map<String, List<String>> edges) {
    Set<String> found = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(names);
    while (!pending.isEmpty()) {
      String name = pending.pop();
      if (found.add(name)) {
        pending.addAll(edges.getOrDefault(name, List.of()));
      }
    }
    return found;
  }

  static Set<String> namesIn(Node node) {
    return namesIn(node, Set.of());
  }

  static Set<String> namesIn(Node root, Set<Node> skipped) {
    Set<String> names = new HashSet<>();
    root.walk(
        node -> {
          if (skipped.contains(node)) {
            return false;
          } else if (node.is(Kind.TYPE_NAME)) {
            names.addAll(List.of(node.text().split("\\.")));
          } else if (node.is(Kind.IDENTIFIER)
              || node.is(Kind.IMPORT_NAMED)
              || node.is(Kind.EXPORT_NAMED)) {
            names.add(node.text());
          }
          return true;
        });
    return names;
  }

  /** The edits that take them out of a file. */
  List<Edit> removals(Ownership file) {
    List<Trait> own = removable(file);
    Set<Node> gone = nodesOf(own.stream().filter(it -> !used.contains(it.name())).toList());
    List<Trait> imports =
        own.stream()
            .filter(it -> it.form() == Trait.Form.LINK && !it.node().is(Kind.EXPORT_NAMED))
            .toList();
    Set<Node> skipped = new HashSet<>(gone);
    skipped.addAll(nodesOf(imports));
    own.stream()
        .filter(it -> it.form() == Trait.Form.DECLARATION)
        .forEach(it -> skipped.add(it.node().child(Role.NAME)));
    Set<String> named = namesIn(file.file.root(), skipped);
    imports.stream().filter(it -> !named.contains(it.name())).forEach(it -> gone.add(it.node()));
    // CommonJS imports a type by an alias, which is as local as an import.
    own.stream()
        .filter(it -> it.form() == Trait.Form.DECLARATION && isPrivate(it))
        .filter(it -> !named.contains(it.name()))
        .forEach(it -> gone.add(it.node()));

    List<Edit> edits = new ArrayList<>();
    own.stream()
        .map(Trait::node)
        .filter(gone::contains)
        .forEach(node -> edits.add(removal(node, gone)));
    for (Trait trait : file.own(Trait.Form.TYPE_PARAMETERS)) {
      Node list = trait.node();
      Set<String> names = namesIn(list.parent(), Set.of(list));
      if (list.children().stream().noneMatch(it -> names.contains(it.text()))) {
        edits.add(AssertionEdits.cut(list, list.start(), list.end()));
      }
    }
    return edits;
  }

  private static Edit removal(Node node, Set<Node> gone) {
    Node list = node.parent();
    if (!list.is(Kind.IMPORT) && !list.is(Kind.EXPORT_LIST)) {
      return AssertionEdits.withItsLines(SyntaxQuestions.withExport(node));
    }
    List<Node> items = list.children(Role.ITEM);
    Node lastKept =
        items.stream().filter(it -> !gone.contains(it)).reduce((a, b) -> b).orElse(null);
    if (lastKept == null) {
      return removalOfList(list);
    }
    int index = items.indexOf(node);
    return node.start() < lastKept.start()
        ? AssertionEdits.cut(node, node.start(), items.get(index + 1).start())
        : AssertionEdits.cut(node, items.get(index - 1).end(), node.end());
  }

  /** An import or export goes with the namespace that holds nothing else. */
  static Edit removalOfList(Node list) {
    boolean fillsNamespace = list.parent().is(Kind.BLOCK) && list.parent().children().size() == 1;
    return AssertionEdits.withItsLines(fillsNamespace ? list.parent().parent() : list);
  }
}
