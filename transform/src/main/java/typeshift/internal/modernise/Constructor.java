package typeshift.internal.modernise;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.flow.Forms;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** A function that makes objects, with the statements beside it that build its prototype. */
final class Constructor {
  /**
   * A function that becomes a method.
   *
   * @param holder the statement that assigns it, or its property in a prototype's literal
   */
  record Method(Node holder, Node key, Node function, boolean isStatic) {}

  final Unit unit;
  final Symbol symbol;
  final Node function;

  /** The function's declaration, or that of the variable which holds it. */
  final Node declaration;

  /** The declaration, with its {@code export} if it has one. */
  final Node statement;

  final List<Method> methods = new ArrayList<>();

  /** The statements that link the prototype to its parent and its constructor, or replace it. */
  final List<Node> links = new ArrayList<>();

  /** The exports that stand above the function, and must move below the class. */
  final List<Node> earlyExports = new ArrayList<>();

  @Nullable Node parent;

  /** The {@code Parent.call(this)} that becomes {@code super()}. */
  @Nullable Node parentCall;

  /** Whether the code sets the prototype's {@code constructor}, as an ordinary property. */
  boolean namesItself;

  /** Whether the prototype is a new object, and not the one that the function came with. */
  boolean replacesPrototype;

  /** Whether the parent is the prototype of the function itself, as it is of a subclass. */
  boolean inheritsStatics;

  private Constructor(Unit unit, Symbol symbol, Node function, Node declaration) {
    this.unit = unit;
    this.symbol = symbol;
    this.function = function;
    this.declaration = declaration;
    Node holder = declaration.parent();
    boolean isExported = holder.is(Kind.EXPORT_DECLARATION) || holder.is(Kind.EXPORT_DEFAULT);
    this.statement = isExported ? holder : declaration;
  }

  /** The constructor that the symbol names, if it looks like one. */
  static @Nullable Constructor of(Unit unit, Symbol symbol) {
    Node holder = symbol.declaration().parent();
    Node value = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
    Node function = value == null ? holder : Forms.assignedValue(value);
    Kind wanted = value == null ? Kind.FUNCTION_DECLARATION : Kind.FUNCTION_EXPRESSION;
    if (!function.is(wanted) || function.has(Flag.ASYNC) || function.has(Flag.GENERATOR)) {
      return null;
    }
    boolean hasPrototype = symbol.references().stream().anyMatch(Constructor::buildsPrototype);
    boolean isNamedSo = Character.isUpperCase(symbol.name().charAt(0)) && Forms.usesThis(function);
    return hasPrototype || isNamedSo
        ? new Constructor(unit, symbol, function, value == null ? holder : holder.parent())
        : null;
  }

  private static boolean buildsPrototype(Node use) {
    Node prototype = use.parent();
    return Forms.memberName(prototype).equals("prototype")
        && Targets.isAssigned(Forms.isReceiver(prototype) ? prototype.parent() : prototype);
  }

  String name() {
    return symbol.name();
  }

  /** The statements that the declaration is one of. */
  Node list() {
    return statement.parent();
  }

  boolean isNamedBy(Node node) {
    return node.is(Kind.IDENTIFIER) && symbol.equals(unit.bindings().symbolOf(node));
  }

  /** Whether a class would hide keys of the prototype that can be listed now. */
  boolean hidesKeys() {
    return (replacesPrototype && namesItself) || methods.stream().anyMatch(it -> !it.isStatic);
  }

  boolean losesItsConstructor() {
    return replacesPrototype && !namesItself;
  }

  /** The constructor's function and those of its methods. */
  List<Node> functions() {
    return Stream.concat(Stream.of(function), methods.stream().map(Method::function)).toList();
  }
}
