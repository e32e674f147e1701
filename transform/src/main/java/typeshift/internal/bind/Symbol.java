package typeshift.internal.bind;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;

/** A variable, parameter, function, class or import: one name in one scope. */
public final class Symbol {
  /** How the name was first declared; a function declaration wins over {@code var}. */
  public enum Form {
    VAR,
    LET,
    CONST,
    PARAMETER,
    CATCH,
    FUNCTION,
    CLASS,
    IMPORT,
    /** A TypeScript enum or namespace. */
    NAMESPACE
  }

  private final String name;
  private final Node scope;
  private final Node owner;
  private Form form;
  final List<Node> declarations = new ArrayList<>(1);
  final List<Node> references = new ArrayList<>(2);
  final List<Node> writes = new ArrayList<>(0);
  boolean captured;
  boolean writtenInClosure;

  Symbol(String name, Form form, Node scope, Node owner) {
    this.name = name;
    this.form = form;
    this.scope = scope;
    this.owner = owner;
  }

  void redeclare(Form other) {
    if (form == Form.VAR && other == Form.FUNCTION) {
      form = other;
    }
  }

  public String name() {
    return name;
  }

  public Form form() {
    return form;
  }

  /** The program, function, class, block, loop, switch or catch clause that holds the name. */
  public Node scope() {
    return scope;
  }

  /** The function or program whose run creates the variable. */
  public Node owner() {
    return owner;
  }

  /** The identifier of the first declaration. */
  public Node declaration() {
    return declarations.get(0);
  }

  /** The identifiers that declare the name; {@code var} and overloads may give several. */
  public List<Node> declarations() {
    return Collections.unmodifiableList(declarations);
  }

  /** The identifiers that read or assign it, in source order, without the declarations. */
  public List<Node> references() {
    return Collections.unmodifiableList(references);
  }

  /** The references that assign it. */
  public List<Node> writes() {
    return Collections.unmodifiableList(writes);
  }

  /** Whether it can get a value anywhere but at its one declaration. */
  public boolean isReassigned() {
    return !writes.isEmpty() || declarations.size() > 1;
  }

  /** Whether a function other than its owner refers to it. */
  public boolean isCaptured() {
    return captured;
  }

  public boolean isWrittenInClosure() {
    return writtenInClosure;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return scope.hashCode() * 31 + name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
