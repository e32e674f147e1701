package typeshift.internal.solution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.message.Message;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Fillings;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * What inference found, as data that no question changes. Objects are {@code Named} types: of a
 * class, of a written interface, or of an invented shape that like objects share. {@code any}
 * stands where there is no evidence.
 *
 * @param operations the types of the operations that {@code shapes} refers to
 * @param recorded the functions and expressions that a recorded run saw
 * @param messages faults in the program, limits that were reached, and failures of inference
 */
public record Solution(
    Map<SourceFile, FileSolution> files,
    ShapeChanges shapes,
    Map<Op, Type> operations,
    List<Augmentation> augmentations,
    Fillings fillings,
    Map<SourceFile, List<Requirement>> requirements,
    Set<Node> recorded,
    List<Message> messages) {
  private static final FileSolution.OfExpression NO_VALUE =
      new FileSolution.OfExpression(Type.Primitive.ANY, null, List.of(), false, false);

  private static final FileSolution NO_FILE =
      new FileSolution(List.of(), Map.of(), Map.of(), Type.Primitive.ANY, List.of());

  /** The same, with what the libraries need written. */
  public Solution with(List<Requirement> all) {
    Map<SourceFile, List<Requirement>> byFile =
        all.stream()
            .collect(Collectors.groupingBy(it -> it.at().file(), Collectors.toUnmodifiableList()));
    return new Solution(
        files, shapes, operations, augmentations, fillings, Map.copyOf(byFile), recorded, messages);
  }

  /** The same, with the places that a run saw, and the messages about that run. */
  public Solution withRun(Set<Node> seen, List<Message> more) {
    List<Message> all = Stream.concat(messages.stream(), more.stream()).toList();
    return new Solution(
        files, shapes, operations, augmentations, fillings, requirements, seen, all);
  }

  /** The same, with other types for some expressions, and for the places that some go to. */
  public Solution retyped(Map<Node, Type> values, Map<Node, Type> places) {
    Map<SourceFile, List<FileSolution.@Nullable OfExpression>> changed = new HashMap<>();
    for (Node node : Stream.concat(values.keySet().stream(), places.keySet().stream()).toList()) {
      FileSolution.OfExpression old = valueOf(node);
      List<FileSolution.@Nullable OfExpression> all =
          changed.computeIfAbsent(node.file(), it -> new ArrayList<>(fileOf(node).expressions()));
      if (node.id() < all.size()) {
        all.set(
            node.id(),
            new FileSolution.OfExpression(
                values.getOrDefault(node, old.type()),
                places.getOrDefault(node, old.expected()),
                old.functions(),
                old.isAssumed(),
                old.isGuessed()));
      }
    }
    Map<SourceFile, FileSolution> all = new LinkedHashMap<>(files);
    changed.forEach(
        (file, expressions) -> {
          FileSolution old = fileOf(file.root());
          all.put(
              file,
              new FileSolution(
                  expressions, old.functions(), old.variables(), old.exports(), old.causes()));
        });
    return new Solution(
        all, shapes, operations, augmentations, fillings, requirements, recorded, messages);
  }

  private FileSolution fileOf(Node node) {
    return files.getOrDefault(node.file(), NO_FILE);
  }

  private FileSolution.OfExpression valueOf(Node node) {
    List<FileSolution.@Nullable OfExpression> all = fileOf(node).expressions();
    return Objects.requireNonNullElse(node.id() < all.size() ? all.get(node.id()) : null, NO_VALUE);
  }

  /** The signature of a function that has no body, or that inference failed on. */
  private static Signature untyped(Node function) {
    List<Parameter> parameters = new ArrayList<>();
    for (Node parameter : function.parameters()) {
      boolean rest = parameter.has(Flag.REST);
      Type type = rest ? Types.array(Type.Primitive.ANY) : Type.Primitive.ANY;
      parameters.add(new Parameter(Names.ofParameter(parameter), type, false, rest));
    }
    return new Signature(List.of(), null, parameters, Type.Primitive.ANY);
  }

  /** The type that a variable or parameter needs for all its life. */
  public Type typeOf(Symbol symbol) {
    return fileOf(symbol.declaration()).variables().getOrDefault(symbol, Type.Primitive.ANY);
  }

  /** The type of an operation in {@link #shapes}, with literals widened as a property has them. */
  public Type typeOf(Op op) {
    return Objects.requireNonNull(
        operations.get(op), "an operation that no change of shape mentions");
  }

  /**
   * The type of the values that an expression has where it stands, after narrowing. For a literal
   * or {@code new Map()}, the type that the object grows into.
   */
  public Type typeAt(Node expression) {
    return valueOf(expression).type();
  }

  /**
   * The type of the place that the expression's value goes to, if there is one: the parameter, the
   * assigned variable or property, the function's result, the property of a literal.
   */
  public @Nullable Type expectedAt(Node expression) {
    return valueOf(expression).expected();
  }

  /** The functions of the project that an expression can be. */
  public List<Node> functionsAt(Node expression) {
    return valueOf(expression).functions();
  }

  /**
   * Whether the value of an expression comes from a library as {@code any} or {@code unknown}, as
   * parsed JSON does, so that its type is what the program demands and nothing checks it.
   */
  public boolean isAssumed(Node expression) {
    return valueOf(expression).isAssumed();
  }

  /** Whether nothing shows a value of the expression or parameter, so that its uses gave one. */
  public boolean isGuessed(Node expression) {
    return valueOf(expression).isGuessed();
  }

  /**
   * A function's own signature. Its parameters match the declared ones by position, and any beyond
   * them are read through {@code arguments}. The type of {@code this} is there when the body, or an
   * arrow in it, uses {@code this}, and the function is no member of a class. The result of an
   * async function or a generator is the promise or generator.
   */
  public Signature signatureOf(Node function) {
    FileSolution.OfFunction found = fileOf(function).functions().get(function);
    return found == null ? untyped(function) : found.signature();
  }

  /** The signatures to declare above a function; none where its own serves its callers. */
  public List<Signature> overloadsOf(Node function) {
    FileSolution.OfFunction found = fileOf(function).functions().get(function);
    return found == null ? List.of() : found.overloads();
  }

  /**
   * The class that a class node or a constructor function defines; null for other nodes. Its body
   * has the fields and the prototype's members, inherited ones left out; its value type has the
   * statics, the construct signature, and a call signature if it works without {@code new}.
   */
  public @Nullable Declaration classOf(Node classOrFunction) {
    FileSolution.OfFunction found = fileOf(classOrFunction).functions().get(classOrFunction);
    return found == null ? null : found.instances();
  }

  /** The type of a field that a class declares; null if inference has none. */
  public @Nullable Type typeOfField(Node field) {
    Declaration owner = classOf(field.parent().parent());
    Type side = owner == null ? null : field.has(Flag.STATIC) ? owner.valueType() : owner.body();
    Property found =
        side instanceof Type.Structure it ? it.members().named(field.child(Role.KEY).text()) : null;
    return found == null ? null : found.type();
  }

  /** The properties that the program puts on a function that is no constructor. */
  public List<Property> staticsOf(Node function) {
    FileSolution.OfFunction found = fileOf(function).functions().get(function);
    return found == null ? List.of() : found.statics();
  }

  /** The type of what a CommonJS file exports, or of an ES module's namespace. */
  public Type exportsOf(Unit unit) {
    return fileOf(unit.root()).exports();
  }

  public List<Requirement> requirementsIn(Unit unit) {
    return requirements.getOrDefault(unit.syntax(), List.of());
  }

  /** Why an identifier, a parameter, a function's result or an expression has its type. */
  public List<Cause> causesOf(Node node) {
    List<List<Cause>> all = fileOf(node).causes();
    return node.id() < all.size() ? all.get(node.id()) : List.of();
  }
}
