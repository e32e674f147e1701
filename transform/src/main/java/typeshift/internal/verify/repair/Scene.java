package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Library;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** What the rules may know in one round: inference's view, the plan's, and tsc's. */
final class Scene {
  /** A longer type is slow to compare, and no repair should write it. */
  private static final int LONGEST_READ = 1_500;

  private static final Pattern DEFINING = Pattern.compile("(?i)define|getter|accessor|lazy");

  private final Program program;
  private final Library library;
  private final Solution solution;
  private final Algebra algebra;
  private final Plan plan;
  private final History history;
  private final Vocabulary vocabulary;
  private final Writable writable;
  private final Map<String, List<Node>> members = new HashMap<>();
  private final Map<String, List<Node>> values = new HashMap<>();
  private final Map<String, Optional<Node>> parsed = new HashMap<>();
  private @Nullable Set<String> accessors;

  Scene(Program program, Library library, Solution solution, Plan plan, History history) {
    this.program = program;
    this.library = library;
    this.solution = solution;
    this.algebra = library.algebra().with(solution.fillings());
    this.plan = plan;
    this.history = history;
    this.vocabulary = new Vocabulary(library, algebra, solution, plan);
    this.writable = new Writable(plan);
  }

  boolean isMissingImport(Node name) {
    return library.names().missingImports().isMissing(name);
  }

  Program program() {
    return program;
  }

  Library library() {
    return library;
  }

  Solution solution() {
    return solution;
  }

  Algebra algebra() {
    return algebra;
  }

  History history() {
    return history;
  }

  Choices choices() {
    return plan.choices();
  }

  /** The type that the plan gave a variable, on its name or on its first value; else null. */
  @Nullable Type declared(Node expression) {
    Symbol symbol = expression.is(Kind.IDENTIFIER) ? program.symbolOf(expression) : null;
    if (symbol == null) {
      return null;
    }
    Node holder = symbol.declaration().parent();
    Node value = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
    Type annotated = written(Slot.value(holder));
    return annotated != null || value == null ? annotated : written(Slot.cast(value));
  }

  /** Each access of a member of that name, in the files that the plan rewrites. */
  List<Node> membersNamed(String name) {
    if (members.isEmpty()) {
      plan.edits().keySet().stream()
          .flatMap(unit -> unit.syntax().nodes(Kind.MEMBER).stream())
          .forEach(it -> members.computeIfAbsent(it.text(), unused -> new ArrayList<>()).add(it));
    }
    return members.getOrDefault(name, List.of());
  }

  /** Each value that a literal gives a property of that name, in the same files. */
  List<Node> valuesNamed(String name) {
    if (values.isEmpty()) {
      plan.edits().keySet().stream()
          .flatMap(unit -> unit.syntax().nodes(Kind.PROPERTY).stream())
          .filter(it -> it.parent().is(Kind.OBJECT))
          .forEach(
              it ->
                  values
                      .computeIfAbsent(it.child(Role.KEY).text(), unused -> new ArrayList<>())
                      .add(it.child(Role.VALUE)));
    }
    return values.getOrDefault(name, List.of());
  }

  /** Whether those files have a getter of that name, or a string by which one may be defined. */
  boolean mayBeAccessor(String name) {
    if (accessors == null) {
      accessors = new HashSet<>();
      for (Unit unit : plan.edits().keySet()) {
        for (Node method : unit.syntax().nodes(Kind.METHOD)) {
          if (method.has(Flag.GETTER)) {
            accessors.add(method.child(Role.KEY).text());
          }
        }
        for (Node string : unit.syntax().nodes(Kind.STRING)) {
          Node callee = string.role() == Role.ARGUMENT ? string.parent().find(Role.CALLEE) : null;
          if (callee != null && DEFINING.matcher(callee.text()).find()) {
            accessors.add(string.text());
          }
        }
        for (Node property : unit.syntax().nodes(Kind.PROPERTY)) {
          Node value = property.find(Role.VALUE);
          if (value != null
              && value.is(Kind.OBJECT)
              && value.children().stream()
                  .anyMatch(it -> "get".equals(SyntaxQuestions.keyOf(it)))) {
            accessors.add(property.child(Role.KEY).text());
          }
        }
      }
    }
    return accessors.contains(name);
  }

  /** The type that the plan wrote on the slot, if any. */
  @Nullable Type written(Slot slot) {
    return plan.choices().typeOn(slot);
  }

  boolean hasOverloads(Node function) {
    return plan.choices().find(new Choice.Overloads(function, List.of()).key()) != null;
  }

  boolean isChosen(Choice choice) {
    return plan.choices().has(choice);
  }

  /** A type that tsc printed in a message about the place; null if it cannot be understood. */
  @Nullable Type read(String text, Node place) {
    if (text.length() > LONGEST_READ) {
      return null;
    }
    return parsed
        .computeIfAbsent(text, unused -> Optional.ofNullable(MessageTypes.parse(text)))
        .map(syntax -> MessageTypes.read(syntax, vocabulary, place))
        .orElse(null);
  }

  /** The type of an expression as tsc printed it, or failing that as inference found it. */
  Type seen(String text, Node expression) {
    // For a primitive, tsc names its wrapper.
    Type type =
        Set.of("Boolean", "Number", "String").contains(text) ? null : read(text, expression);
    return type != null ? type : solved(expression);
  }

  /** The type that inference found for an expression. */
  Type solved(Node expression) {
    return solution.typeAt(expression);
  }

  /** The alternatives of a type that pass the test, with aliases unfolded only if some fail. */
  Type narrow(Type type, Predicate<Type> test) {
    List<Type> kept = new ArrayList<>();
    for (Type part : Types.alternatives(type)) {
      List<Type> inner = Types.alternatives(algebra().unfold(part));
      List<Type> passing = inner.stream().filter(it -> isKnown(it) && test.test(it)).toList();
      kept.addAll(passing.size() == inner.size() ? List.of(part) : passing);
    }
    return Types.union(kept);
  }

  int size(Type type) {
    return writable.size(type);
  }

  Type withoutAny(Type type) {
    return writable.withoutAny(type);
  }

  /** The type without {@code null} and {@code undefined}. */
  Type present(Type type) {
    return isKnown(type) ? narrow(type, part -> !Kinds.isNullish(part)) : type;
  }

  boolean has(Type type, String member) {
    return !Kinds.isNullish(type) && algebra().property(type, member) != null;
  }

  /** Whether every alternative is an object, an array or a function. */
  boolean isObject(Type type) {
    return isKnown(type)
        && Types.alternatives(algebra().unfold(type)).stream()
            .allMatch(
                part ->
                    part == Type.Primitive.OBJECT
                        || !(part instanceof Type.Primitive || part instanceof Type.Literal));
  }

  /** A global type with its arguments, such as {@code Record<string, T>}. */
  Type global(String name, Type... arguments) {
    Declaration declaration = library.globalType(name);
    return declaration == null
        ? Type.Primitive.OBJECT
        : new Type.Named(declaration, List.of(arguments));
  }

  /** Whether the node lies in a file that the plan rewrites. */
  boolean isEditable(Node node) {
    return program.holds(node) && program.unitOf(node).isMigrated();
  }

  /** Whether the type says anything about a value. */
  @Contract("null -> false")
  static boolean isKnown(@Nullable Type type) {
    return type != null
        && type != Type.Primitive.ANY
        && type != Type.Primitive.UNKNOWN
        && type != Type.Primitive.NEVER;
  }
}
