package typeshift.internal.ir;

/** The operations. Each lists its operands in order. */
public enum Code {
  /** A primitive of {@link Op#constant}'s type. */
  CONSTANT,
  /** The parameter at {@link Op#index}, before its default applies; a rest parameter's array. */
  PARAMETER,
  THIS,
  ARGUMENTS,
  CAUGHT,
  /** A variable that other functions share; with an operand, the outer value that it has here. */
  LOAD,
  /** Value. Sets {@link Op#symbol}, and is the variable's value from here on. */
  STORE,
  /** The global of that name; with an operand, an assignment to it. */
  GLOBAL,
  /** The export of that name from the module whose specifier is the node; no name for require. */
  IMPORT,
  /** What this file exports; with an operand, an assignment to {@code module.exports}. */
  EXPORTS,
  NEW_OBJECT,
  /** The elements. */
  NEW_ARRAY,
  /** A closure or class of {@link Op#function}. */
  FUNCTION,
  /** Object, and the key if there is no name. */
  READ,
  /** Object, value, and the key if there is no name. */
  WRITE,
  /** Object, and the key if there is no name. */
  DELETE,
  /** Target, source: a spread or {@code Object.assign}. */
  COPY,
  /** Object, its prototype. */
  INHERIT,
  /** Callee, receiver, arguments. A method call has the method's name. */
  CALL,
  /** As a call. */
  CONSTRUCT,
  /** Component, props: a JSX element. For a tag, the props alone, and the tag's name. */
  RENDER,
  /** Iterable: each element; with an index, the one that a pattern takes from there. */
  ELEMENT,
  /** Iterable: all its elements, as arguments or in an array. */
  SPREAD,
  /** Object: each key of {@code for…in}. */
  KEY,
  /** The operands of the operator that is the name. A template is named by a backtick. */
  OPERATE,
  /** Value: the same value, on a path where {@link Op#test} came out as it says. */
  NARROW,
  /** The values that meet here, in no particular order. */
  PHI,
  /** Value, under a cast that the author wrote at the node. */
  ASSUME,
  AWAIT,
  YIELD,
  RETURN,
  THROW,
  /** A value that lowering knows nothing about. */
  UNKNOWN
}
