package typeshift.internal.decide;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * Names each slot of a file by its symbol, so that the name outlives edits elsewhere and the
 * migration itself: {@code parse(text)}, {@code parse()}, {@code parse/count}, {@code
 * Parser.depth}.
 */
public final class SlotNames {
  private static final int LONGEST_SCOPE = 200;
  private static final Set<Kind> TRANSPARENT =
      EnumSet.of(Kind.PARENTHESIZED, Kind.AS, Kind.SATISFIES, Kind.NON_NULL);

  private final Map<String, Node> holders = new LinkedHashMap<>();
  private final Map<Node, String> names = new HashMap<>();
  private final Map<Node, String> paths = new HashMap<>();
  private final Map<String, Integer> pathCounts = new HashMap<>();
  private final Map<String, Integer> slotCounts = new HashMap<>();

  /** Reads the whole file. */
  public SlotNames(SourceFile file) {
    List<Node> assignments = new ArrayList<>();
    file.root()
        .walk(
            node -> {
              visit(node);
              if (node.is(Kind.ASSIGNMENT) && isOnThis(node.child(Role.TARGET))) {
                assignments.add(node);
              }
              return node.role() != Role.TYPE || node.parent().is(Kind.TYPE_ALIAS);
            });
    // JavaScript declares a field by its first assignment, and the constructor's comes first.
    assignments.sort(Comparator.comparing(it -> !it.enclosingFunction().is(Kind.CONSTRUCTOR)));
    for (Node assignment : assignments) {
      String name = targetName(assignment.child(Role.TARGET));
      if (!holders.containsKey(name)) {
        add(name, assignment);
      }
    }
  }

  /** The parameters, functions, declarators, members, aliases and first assignments, by name. */
  public Map<String, Node> holders() {
    return Collections.unmodifiableMap(holders);
  }

  public @Nullable String nameOf(Node holder) {
    return names.get(holder);
  }

  /** The name of the function around the node; empty at the top of the file. */
  public String scopeOf(Node node) {
    Node function = node.enclosingFunction();
    return function.is(Kind.PROGRAM) ? "" : pathOf(function);
  }

  private void visit(Node node) {
    if (node.kind().isFunction() && node.find(Role.BODY) != null) {
      String path = pathOf(node);
      int position = 0;
      for (Node parameter : node.parameters()) {
        Node target = parameter.child(Role.TARGET);
        position += target.is(Kind.THIS) ? 0 : 1;
        String name =
            target.is(Kind.IDENTIFIER) || target.is(Kind.THIS) ? target.source() : "" + position;
        add(path + "(" + name + ")", parameter);
      }
      add(path + "()", node);
    } else if (node.is(Kind.DECLARATOR)
        && node.child(Role.TARGET).is(Kind.IDENTIFIER)
        && node.parent().role() != Role.TARGET) {
      add(local(node, node.child(Role.TARGET).text()), node);
    } else if (node.is(Kind.TYPE_ALIAS) && !node.child(Role.TYPE).is(Kind.OBJECT_TYPE)) {
      add("type " + pathOf(node), node);
    } else if (node.is(Kind.CONSTRUCTOR) && node.parent().parent().has(Flag.DECLARE)) {
      String path = pathOf(node.parent().parent()) + ".constructor";
      node.parameters().forEach(it -> add(path + "(" + it.child(Role.TARGET).text() + ")", it));
    } else if (node.is(Kind.FIELD) || node.is(Kind.METHOD)) {
      Node owner = node.parent().parent();
      if (owner.is(Kind.INTERFACE)
          || owner.is(Kind.TYPE_ALIAS)
          || (owner.kind().isClass() && (node.is(Kind.FIELD) || owner.has(Flag.DECLARE)))) {
        add(pathOf(owner) + "." + keyOf(node), node);
      }
    }
  }

  private void add(String wanted, Node holder) {
    String name = numbered(wanted, slotCounts);
    holders.put(name, holder);
    names.put(holder, name);
  }

  private static String numbered(String name, Map<String, Integer> counts) {
    int count = counts.merge(name, 1, Integer::sum);
    return count == 1 ? name : name + "#" + count;
  }

  private String local(Node at, String name) {
    String scope = scopeOf(at);
    if (scope.length() > LONGEST_SCOPE) {
      scope = "…" + scope.substring(scope.length() - LONGEST_SCOPE / 2);
    }
    return scope.isEmpty() ? name : scope + "/" + name;
  }

  /** The name of a function, a class, an object literal or a declared type. */
  private String pathOf(Node node) {
    String path = paths.get(node);
    if (path == null) {
      path = node.kind().isFunction() ? numbered(wantedFor(node), pathCounts) : wantedFor(node);
      paths.put(node, path);
    }
    return path;
  }

  private String wantedFor(Node node) {
    if (node.is(Kind.METHOD) || node.is(Kind.CONSTRUCTOR)) {
      Node list = node.parent();
      return pathOf(list.is(Kind.OBJECT) ? list : list.parent()) + "." + keyOf(node);
    }
    Node value = node;
    while (TRANSPARENT.contains(value.parent().kind())) {
      value = value.parent();
    }
    Node holder = value.parent();
    Node target = holder.find(Role.TARGET);
    if (value.role() == Role.VALUE && holder.is(Kind.PROPERTY)) {
      return pathOf(holder.parent()) + "." + keyOf(holder);
    } else if (value.role() == Role.VALUE && holder.is(Kind.FIELD)) {
      return pathOf(holder.parent().parent()) + "." + keyOf(holder);
    }
    String assigned = value.role() == Role.VALUE && target != null ? targetName(target) : "";
    Node own = node.find(Role.NAME);
    if (!assigned.isEmpty() && !assigned.equals("exports")) {
      return assigned;
    } else if (own != null) {
      return local(node, own.text());
    } else if (!assigned.isEmpty() || holder.is(Kind.EXPORT_ASSIGNMENT)) {
      return "exports";
    } else if (holder.is(Kind.EXPORT_DEFAULT)) {
      return "default";
    }
    Node callee = value.role() == Role.ARGUMENT ? holder.find(Role.CALLEE) : null;
    String called = callee == null ? "" : bare(callee).text();
    if (callee != null && node.is(Kind.OBJECT) && isComponentsOptions(callee)) {
      // They keep this name once the migration has wrapped them.
      return "defineComponent";
    }
    return local(node, called.isEmpty() ? "anonymous" : called);
  }

  private static boolean isComponentsOptions(Node callee) {
    return callee.file().isScaffolding(callee) && callee.parent().parent().is(Kind.EXPORT_DEFAULT);
  }

  /** Without {@code prototype} and {@code exports}, which the opt-in rewrites take away. */
  private String targetName(Node target) {
    Node node = bare(target);
    if (node.is(Kind.IDENTIFIER)) {
      return node.role() == Role.TARGET ? local(node, node.text()) : node.text();
    } else if (node.is(Kind.THIS)) {
      return ownerOfThis(node);
    } else if (!node.is(Kind.MEMBER)) {
      return "";
    }
    String object = targetName(node.child(Role.OBJECT));
    if (node.text().equals("prototype")) {
      return object;
    }
    return object.isEmpty() || object.equals("exports") || object.equals("module")
        ? node.text()
        : object + "." + node.text();
  }

  private String ownerOfThis(Node use) {
    Node owner =
        use.enclosing(it -> it.kind().isClass() || (it.kind().isFunction() && !it.is(Kind.ARROW)));
    if (owner.is(Kind.PROGRAM)) {
      return "";
    }
    String path = pathOf(owner);
    int dot = path.lastIndexOf('.');
    return owner.kind().isFunction() && dot > path.lastIndexOf('/') ? path.substring(0, dot) : path;
  }

  private static boolean isOnThis(Node target) {
    return target.is(Kind.MEMBER) && target.child(Role.OBJECT).is(Kind.THIS);
  }

  private static String keyOf(Node member) {
    Node key = member.child(Role.KEY);
    return key.is(Kind.COMPUTED_KEY) ? key.source() : key.text();
  }

  /** The expression without the parentheses and assertions around it. */
  public static Node bare(Node expression) {
    Node node = expression;
    while (TRANSPARENT.contains(node.kind())) {
      node = node.child(Role.VALUE);
    }
    return node;
  }
}
