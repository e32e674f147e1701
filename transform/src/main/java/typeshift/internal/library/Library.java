package typeshift.internal.library;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/**
 * TypeScript's own declarations, the dependencies', and the project's annotations and JSDoc. Each
 * answer is the same object every time that it is asked for.
 */
public interface Library {
  /** The type of a global value, such as {@code Math} or {@code process}. */
  @Nullable Type globalValue(String name);

  /** A global interface, class or alias, by a name that may have dots. */
  @Nullable Declaration globalType(String name);

  /** An interface, class or alias that a package exports, as the project's root would import it. */
  @Nullable Declaration exportedType(String specifier, String name);

  /**
   * What {@code require} of the specifier gives, where declarations or a JSON file say: the value
   * of {@code export =}, or else the namespace. Null for the project's own code.
   */
  @Nullable Type module(Node specifier);

  /** What one of the platform's own modules gives; null if its declarations are not installed. */
  @Nullable Type platformModule(String name);

  /** The type of all that a declaration file exports; null if it cannot be parsed. */
  @Nullable Type exportsOf(Path declarationFile);

  /**
   * The one declaration of a class or constructor function of the project, for the solver to fill.
   */
  InferredDeclaration classOf(Node classOrFunction);

  /**
   * The type that an annotation or JSDoc gives a parameter, a declarator, a field, a property of a
   * literal, an assignment, a catch clause, a cast, or a parenthesized expression. Each part that
   * says nothing ({@code *}, {@code any}, a name that does not resolve, the elements of a bare
   * {@code Array}) is {@code any}; a bare {@code Object} is {@code object}. The syntax of a type
   * gives that type.
   */
  @Nullable Type written(Node node);

  /**
   * The shape that a parameter is declared to have once the call returns.
   *
   * @param when the results for which that holds; null if it always does
   */
  record DeclaredEffect(Type after, @Nullable Type when) {}

  /** What the header or an {@code after} tag promises of a parameter. */
  @Nullable DeclaredEffect writtenEffect(Node parameter);

  /**
   * The name of a type that JSDoc gives a parameter, or a function's result, and that nothing
   * declares; else empty.
   */
  String undeclaredName(Node parameterOrFunction);

  /** Whether JSDoc calls the parameter {@code any} in so many words, and is not just vague. */
  boolean isWrittenAny(Node parameter);

  /** Whether JSDoc or a {@code ?} marks the parameter as optional. */
  boolean isWrittenOptional(Node parameter);

  @Nullable Type writtenResult(Node function);

  @Nullable Type writtenThis(Node function);

  /** The type in the {@code satisfies} tag of a declarator or a parenthesized expression. */
  @Nullable Type satisfied(Node node);

  /** Whether tsc checks the JSDoc around the node, by {@code checkJs} or {@code ts-check}. */
  boolean isChecked(Node node);

  /** The type parameters of a function or class, from its header or {@code template} tags. */
  List<Type.Variable> writtenTypeParameters(Node functionOrClass);

  /** What a class or constructor function extends, by its header or an {@code extends} tag. */
  @Nullable Type writtenBase(Node classOrFunction);

  /** The overloads of a function, from signatures above it or {@code overload} tags. */
  List<Signature> writtenOverloads(Node function);

  /** The JSDoc {@code typedef}s and {@code callback}s of a file, in source order. */
  List<Declaration> docTypes(Unit unit);

  /**
   * What JSDoc says in prose of a member of a {@code typedef} or of a parameter's shape; for the
   * empty name, of the type itself. Empty if it says nothing.
   */
  String description(Declaration type, String member);

  /** Whether the JSDoc of a function or member has the tag, such as {@code constructor}. */
  boolean hasTag(Node node, String tag);

  /**
   * The well-known types that have all these members, the likeliest first: strings and arrays, then
   * the standard library, then Node, the DOM and the dependencies that the project uses.
   */
  List<Type> typesWithMembers(Set<String> names, Unit user);

  /** The overloaded function of a library whose type this is, if there is one. */
  @Nullable Declaration functionWithType(Type type);

  /** For the models of libraries to fill, before inference asks for any written type. */
  Implied implied();

  ProjectNames names();

  Holes holes();

  DecidedTypes decided();

  /**
   * Gives a class of the project the members that are written down, until inference defines it.
   * False if that cannot be done.
   */
  boolean sketch(Declaration generic);

  /** Whether it is a declaration file that its migrated source will hide. */
  boolean isHidden(Unit unit);

  /** The operations on types that need to look into declarations. */
  Algebra algebra();
}
