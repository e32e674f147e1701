package typeshift.internal.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.effects.Shapes;
import typeshift.internal.ir.Op;
import typeshift.internal.message.Message;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/**
 * What inference found. Objects are {@code Named} types: of a class, of a written interface, or of
 * an invented shape that like objects share. {@code any} stands where there is no evidence.
 */
public interface Solution {
  /** The type that a variable or parameter needs for all its life. */
  Type typeOf(Symbol symbol);

  /**
   * The type of the values that an expression has where it stands, after narrowing. For a literal
   * or {@code new Map()}, the type that the object grows into.
   */
  Type typeAt(Node expression);

  /**
   * The type of the place that the expression's value goes to, if there is one: the parameter, the
   * assigned variable or property, the function's result, the property of a literal.
   */
  @Nullable Type expectedAt(Node expression);

  /**
   * A function's own signature. Its parameters match the declared ones by position, and any beyond
   * them are read through {@code arguments}. The type of {@code this} is there when the body, or an
   * arrow in it, uses {@code this}, and the function is no member of a class. The result of an
   * async function or a generator is the promise or generator.
   */
  Signature signatureOf(Node function);

  /** The signatures to declare above a function; none where its own serves its callers. */
  List<Signature> overloadsOf(Node function);

  /**
   * The class that a class node or a constructor function defines; null for other functions. Its
   * body has the fields and the prototype's members, inherited ones left out; its value type has
   * the statics, the construct signature, and a call signature if it works without {@code new}.
   */
  @Nullable Declaration classOf(Node classOrFunction);

  /** The properties that the program puts on a function that is no constructor. */
  List<Property> staticsOf(Node function);

  /** The type of what a CommonJS file exports, or of an ES module's namespace. */
  Type exportsOf(Unit unit);

  /** The functions of the project that an expression can be. */
  List<Node> functionsAt(Node expression);

  /**
   * Whether the value of an expression comes from a library as {@code any} or {@code unknown}, as
   * parsed JSON does, so that its type is what the program demands and nothing checks it.
   */
  boolean isAssumed(Node expression);

  /** The type of an operation's values, with literals widened as a property would have them. */
  Type typeOf(Op op);

  /** How the program's objects change shape. */
  Shapes shapes();

  List<Augmentation> augmentations();

  /** Why an identifier, a parameter, a function's result or an expression has its type. */
  List<Cause> causesOf(Node node);

  /** Faults in the program, and the functions that inference failed on. */
  List<Message> messages();
}
