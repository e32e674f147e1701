package typeshift.internal.rework;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Rewriter;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.DeclaredParts;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.project.Project;
import typeshift.internal.project.Workers;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Finds the text that typeshift derived from types which a person has since corrected. The program
 * is solved twice without typeshift's types, once with the old types and once with the new. What
 * comes out differently is stale.
 */
final class StaleText {
  private final Map<Path, Ownership> files;
  private final Set<String> anchors;
  private final Set<Node> stale = new HashSet<>();

  /** A member whose type has changed, in an object that has these names. */
  private record Change(Set<String> names, Type before, Type after) {}

  private final Map<String, List<Change>> changedMembers = new HashMap<>();

  private StaleText(Map<Path, Ownership> files) {
    this.files = files;
    anchors = anchors(files.values());
    anchors.addAll(partsOfCorrections(files.values()));
  }

  /** The holders of types, the assertions and the type arguments that must be worked out again. */
  static Set<Node> in(Project project, Map<Path, Ownership> files, Function<Project, Facts> solve) {
    StaleText finder = new StaleText(files);
    List<Facts> both =
        Workers.map(List.of(true, false), isOld -> solve.apply(finder.bare(project, isOld)));
    files.values().forEach(file -> finder.compare(file, both.get(0), both.get(1)));
    files.values().forEach(finder::addMembers);
    return finder.stale;
  }

  /** Only the annotations that name a corrected declaration, however indirectly, tie it to code. */
  private static Set<String> anchors(Collection<Ownership> files) {
    Map<String, List<String>> users = new HashMap<>();
    Deque<String> pending = new ArrayDeque<>();
    for (Ownership file : files) {
      for (Trait declaration : file.all(Trait.Form.DECLARATION)) {
        for (String name : UnusedTypes.namesIn(declaration.node())) {
          users.computeIfAbsent(name, unused -> new ArrayList<>()).add(declaration.name());
        }
      }
      file.corrections().keySet().stream()
          .filter(StatedType::isInDeclaration)
          .forEach(it -> pending.add(it.symbol().replaceAll("^type |\\..*", "")));
    }
    return UnusedTypes.reached(pending, users);
  }

  /**
   * The types within those that a correction names. They reach the code as written, and would
   * differ from all that inference puts in their place elsewhere.
   */
  private static Set<String> partsOfCorrections(Collection<Ownership> files) {
    Map<String, Set<String>> parts = new HashMap<>();
    Set<String> named = new HashSet<>();
    for (Ownership file : files) {
      for (Trait declaration : file.all(Trait.Form.DECLARATION)) {
        parts
            .computeIfAbsent(declaration.name(), unused -> new HashSet<>())
            .addAll(UnusedTypes.namesIn(declaration.node()));
      }
      file.corrections().keySet().forEach(it -> named.addAll(UnusedTypes.namesIn(it.type())));
    }
    Set<String> found = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(named);
    while (!pending.isEmpty()) {
      String name = pending.pop();
      if (parts.containsKey(name) && found.add(name)) {
        pending.addAll(parts.getOrDefault(name, Set.of()));
      }
    }
    found.removeAll(named);
    return found;
  }

  private boolean isAnchor(Node type) {
    return !anchors.isEmpty() && !Collections.disjoint(anchors, UnusedTypes.namesIn(type));
  }

  private Project bare(Project project, boolean isOld) {
    return project.withFiles(
        project.files().stream()
            .map(
                it -> {
                  Ownership file = files.get(it.path());
                  return file == null
                      ? it
                      : it.withText(bare(file, isOld))
                          .reopening(Set.of(), true)
                          .deciding(List.of());
                })
            .toList());
  }

  private String bare(Ownership file, boolean isOld) {
    List<Edit> edits = new ArrayList<>();
    file.ownTypes().stream()
        .filter(it -> it.isOpenToInference() && !it.isInDeclaration() && !isAnchor(it.type()))
        .forEach(it -> edits.add(it.becoming(it.holder().has(Flag.OPTIONAL) ? "?" : "")));
    file.ownTypes().stream()
        .filter(it -> it.isOpenToInference() && !it.isInDeclaration() && isAnchor(it.type()))
        .forEach(it -> openBesideAnchors(it.type(), edits));
    List<Node> opened =
        file.openParts().stream()
            .filter(it -> isOfDeclaredMethod(it) && !isAnchor(it.child(Role.TYPE)))
            .toList();
    opened.forEach(it -> edits.add(Reopening.placeholder(it)));
    for (Trait trait : file.own(Trait.Form.ASSERTION)) {
      Node node = trait.node();
      Node operand = AssertionEdits.operandOf(node);
      if (!operand.unparenthesized().kind().isFunction()
          && !(node.is(Kind.AS) && isAnchor(node.child(Role.TYPE)))) {
        edits.add(AssertionEdits.cut(node, operand.end(), node.end()));
      }
    }
    for (Trait trait : file.own(Trait.Form.TYPE_ARGUMENTS)) {
      if (!isAnchor(trait.node())) {
        edits.add(AssertionEdits.cut(trait.node(), trait.node().start(), trait.node().end()));
      } else {
        openBesideAnchors(trait.node(), edits);
      }
    }
    if (isOld) {
      file.corrections()
          .forEach(
              (type, old) -> {
                Map<Node, String> parts = type.partsIn(old);
                if (!Collections.disjoint(parts.keySet(), opened)) {
                  parts.keySet().removeAll(opened);
                  parts.forEach((part, text) -> edits.add(Reopening.retyping(part, text)));
                } else if (!old.isEmpty() || !type.isInDeclaration()) {
                  edits.add(type.becoming(old));
                }
              });
    }
    return Rewriter.apply(file.file, edits).text();
  }

  /** In {@code Map<string, Order>}, the key may have come from a corrected member of the value. */
  private void openBesideAnchors(Node type, List<Edit> edits) {
    Node list = type.is(Kind.TYPE_ARGUMENT_LIST) ? type : type.find(Role.TYPE_ARGUMENTS);
    if (type.is(Kind.UNION_TYPE)) {
      type.children().forEach(it -> openBesideAnchors(it, edits));
    } else if (list != null) {
      list.children().stream()
          .filter(it -> !isAnchor(it) && !it.is(Kind.LITERAL_TYPE))
          .forEach(it -> edits.add(Edits.respell(it, it.start(), it.end(), "any")));
    }
  }

  private static boolean isOfDeclaredMethod(Node part) {
    Node member = part.is(Kind.PARAMETER) ? part.parent().parent() : part;
    return member.is(Kind.METHOD) && DeclaredParts.constructorBehind(part) != null;
  }

  private void compare(Ownership file, Facts before, Facts after) {
    List<Node> own = codeOf(file.file);
    List<Node> old = codeOf(before.program().unitAt(file.file.path()));
    List<Node> now = codeOf(after.program().unitAt(file.file.path()));
    if (own.size() != old.size() || own.size() != now.size()) {
      return;
    }
    Set<Node> differing = new HashSet<>();
    Set<Node> goingElsewhere = new HashSet<>();
    Map<Node, List<Node>> declared = new HashMap<>();
    for (Node part : file.openParts()) {
      Optional.ofNullable(DeclaredParts.constructorBehind(part))
          .ifPresent(it -> declared.computeIfAbsent(it, unused -> new ArrayList<>()).add(part));
    }
    Map<Node, Node> conversions = new HashMap<>();
    file.own(Trait.Form.CONVERSION)
        .forEach(
            it -> conversions.put(SlotNames.bare(ConversionEdits.operandOf(it.node())), it.node()));
    for (int i = 0; i < own.size(); i++) {
      Node node = own.get(i);
      Type found = typeOf(now.get(i), after);
      // The old type is better than none.
      boolean isLost = found == Type.Primitive.ANY && file.names.nameOf(node) != null;
      if (!isLost && differ(typeOf(old.get(i), before), found)) {
        differing.add(node);
        if (isBareVariable(now.get(i), after) && node.find(Role.TYPE) == null) {
          stale.add(node);
        }
        if (found != null && isNeedless(conversions.get(node), after.algebra().unfold(found))) {
          stale.add(conversions.get(node));
        }
      }
      compareMember(old.get(i), before, now.get(i), after);
      compareParts(declared.getOrDefault(node, List.of()), old.get(i), before, now.get(i), after);
      if (differ(
          before.solution().expectedAt(old.get(i)), after.solution().expectedAt(now.get(i)))) {
        goingElsewhere.add(node);
      }
    }
    file.ownTypes().stream()
        .filter(it -> it.isOpenToInference() && differing.contains(it.holder()))
        .forEach(it -> stale.add(it.holder()));
    file.own(Trait.Form.TYPE_ARGUMENTS).stream()
        .filter(it -> differing.contains(it.node().parent()))
        .forEach(it -> stale.add(it.node()));
    // A new result may need an assertion, which can share a second name with those that are there.
    Set<Node> corrected =
        file.corrections().keySet().stream().map(StatedType::holder).collect(Collectors.toSet());
    for (Trait trait : file.own(Trait.Form.ASSERTION)) {
      Node operand = SlotNames.bare(trait.node());
      if (operand.is(Kind.IDENTIFIER) && corrected.contains(operand.enclosingFunction())) {
        differing.add(operand);
      }
      if (!AssertionEdits.givesItsType(trait.node())
          && (differing.contains(operand) || goingElsewhere.contains(operand))) {
        stale.add(trait.node());
      }
    }
  }

  /** Its first value may no longer tell tsc what it holds later. */
  private static boolean isBareVariable(Node node, Facts facts) {
    Symbol symbol = node.is(Kind.DECLARATOR) ? facts.symbolOf(node.child(Role.TARGET)) : null;
    Node value = symbol != null && symbol.isReassigned() ? node.find(Role.VALUE) : null;
    return value != null && !SyntaxQuestions.isFresh(value);
  }

  private static boolean isNeedless(@Nullable Node conversion, Type operand) {
    return conversion != null && ConversionEdits.choiceOf(conversion).changesNothingOf(operand);
  }

  /** The parts of a declared class are what inference finds for its constructor function. */
  private void compareParts(List<Node> parts, Node old, Facts before, Node now, Facts after) {
    for (Node part : parts) {
      Type found = DeclaredParts.typeOf(part, now, after, Choices.NONE);
      if (found != null
          && found != Type.Primitive.ANY
          && differ(DeclaredParts.typeOf(part, old, before, Choices.NONE), found)) {
        stale.add(part);
      }
    }
  }

  /**
   * Notes a member that gets another value. Where a caller supplies it, only its uses show that.
   */
  private void compareMember(Node old, Facts before, Node now, Facts after) {
    Node object = objectOf(now);
    Node oldObject = objectOf(old);
    if (object == null || oldObject == null) {
      return;
    }
    Type was = memberType(old, before);
    Type is = memberType(now, after);
    Type owner = Kinds.present(after.solution().typeAt(object));
    if (differ(was, is)
        && !(now.is(Kind.MEMBER)
            && (is == Type.Primitive.ANY
                || differ(Kinds.present(before.solution().typeAt(oldObject)), owner)))) {
      Set<String> names =
          Types.alternatives(owner).stream()
              .flatMap(it -> after.algebra().members(it).properties().stream())
              .map(Property::name)
              .collect(Collectors.toSet());
      Node name =
          now.is(Kind.MEMBER) ? now : now.child(now.is(Kind.ASSIGNMENT) ? Role.TARGET : Role.KEY);
      changedMembers
          .computeIfAbsent(name.text(), unused -> new ArrayList<>())
          .add(new Change(names, was, is));
    }
  }

  /** The object whose member the node gives a value, or reads; null for other nodes. */
  private static @Nullable Node objectOf(Node node) {
    return switch (node.kind()) {
      case PROPERTY, METHOD -> node.parent().is(Kind.CLASS_BODY) ? null : node.parent();
      case ASSIGNMENT ->
          node.child(Role.TARGET).is(Kind.MEMBER)
              ? node.child(Role.TARGET).child(Role.OBJECT)
              : null;
      case MEMBER -> node.child(Role.OBJECT);
      default -> null;
    };
  }

  private static Type memberType(Node node, Facts facts) {
    Solution solution = facts.solution();
    if (node.is(Kind.METHOD)) {
      return Types.function(solution.signatureOf(node));
    }
    return solution.typeAt(node.is(Kind.MEMBER) ? node : node.child(Role.VALUE));
  }

  /** The changes of the member in the objects that may be of its type. */
  private Stream<Change> changesOf(Node member) {
    List<String> names =
        member.parent().children().stream()
            .filter(it -> it.is(Kind.FIELD) || it.is(Kind.METHOD))
            .map(it -> it.child(Role.KEY).text())
            .toList();
    return changedMembers.getOrDefault(member.child(Role.KEY).text(), List.of()).stream()
        .filter(
            it ->
                names.stream().filter(it.names()::contains).count() * 2
                    > Math.min(names.size(), it.names().size()));
  }

  private void addMembers(Ownership file) {
    for (Node part : file.openParts()) {
      Node member = part.is(Kind.PARAMETER) ? part.parent().parent() : part;
      boolean isListed = member.parent().is(Kind.OBJECT_TYPE);
      if (isListed
          && changesOf(member)
              .anyMatch(it -> differ(partOf(it.before(), part), partOf(it.after(), part)))) {
        stale.add(part);
      }
      part.child(Role.TYPE)
          .forEach(
              node -> {
                if ((node.is(Kind.FIELD) || node.is(Kind.METHOD))
                    && changesOf(node).findAny().isPresent()) {
                  stale.add(part);
                }
              });
    }
  }

  private static @Nullable Type partOf(Type member, Node part) {
    List<Signature> calls = Kinds.onlyCalls(Kinds.present(member));
    if (part.is(Kind.METHOD)) {
      return calls.size() == 1 ? calls.get(0).result() : null;
    }
    return part.is(Kind.PARAMETER) ? DeclaredParts.parameterOf(part, calls) : member;
  }

  private static List<Node> codeOf(@Nullable Unit unit) {
    return unit == null ? List.of() : codeOf(unit.syntax());
  }

  private static List<Node> codeOf(SourceFile file) {
    List<Node> nodes = new ArrayList<>();
    file.root()
        .walk(
            node -> {
              boolean isCode =
                  node.role() != Role.TYPE
                      && node.role() != Role.TYPE_ARGUMENTS
                      && !node.is(Kind.INTERFACE)
                      && !(node.kind().isClass() && node.has(Flag.DECLARE));
              if (isCode && !node.is(Kind.AS) && !node.is(Kind.NON_NULL)) {
                nodes.add(node);
              }
              return isCode;
            });
    return nodes;
  }

  private static @Nullable Type typeOf(Node node, Facts facts) {
    Solution solution = facts.solution();
    if (node.kind().isFunction()) {
      return solution.signatureOf(node).result();
    }
    return switch (node.kind()) {
      case PARAMETER, DECLARATOR -> {
        Symbol symbol = facts.symbolOf(node.child(Role.TARGET));
        yield symbol == null ? solution.typeAt(node) : solution.typeOf(symbol);
      }
      case FIELD -> solution.typeOfField(node);
      case PROPERTY -> solution.typeAt(node.child(Role.VALUE));
      case ASSIGNMENT ->
          node.child(Role.TARGET).is(Kind.MEMBER) ? solution.typeAt(node.child(Role.VALUE)) : null;
      default -> solution.typeAt(node);
    };
  }

  private static boolean differ(@Nullable Type old, @Nullable Type now) {
    return old != now && !outline(old).equals(outline(now));
  }

  /** Types of two solutions share no declaration, so they are compared by their spelling. */
  private static Set<String> outline(@Nullable Type type) {
    Spelling spelling = new Spelling(StaleText::outline);
    return type == null
        ? Set.of()
        : Types.alternatives(type).stream().map(spelling::spell).collect(Collectors.toSet());
  }

  /** The members of an invented shape are judged one by one, so only their names count here. */
  private static String outline(Declaration declaration) {
    return declaration.home() instanceof Declaration.Home.Invented
        ? Kinds.membersOf(declaration.body()).properties().stream()
            .map(Property::name)
            .sorted()
            .collect(Collectors.joining(",", "{", "}"))
        : declaration.name();
  }
}
