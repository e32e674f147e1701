package typeshift.internal.types;

import java.util.List;

/** A class or shape whose members inference supplies after other types already refer to it. */
public final class InferredDeclaration implements Declaration {
  private final Form form;
  private final Home home;
  private final String name;
  private List<Type.Variable> typeParameters = List.of();
  private List<Type> bases = List.of();
  private Type body = new Type.Structure(Members.NONE);
  private Type valueType = new Type.Structure(Members.NONE);

  private boolean isComplete;

  /** A declaration without members. */
  public InferredDeclaration(String name, Form form, Home home) {
    this.name = name;
    this.form = form;
    this.home = home;
  }

  public void parameterize(List<Type.Variable> variables) {
    typeParameters = List.copyOf(variables);
  }

  public void define(List<Type> newBases, Type newBody) {
    bases = List.copyOf(newBases);
    body = newBody;
    isComplete = form != Form.CLASS;
  }

  public void defineValue(Type type) {
    valueType = type;
    isComplete = true;
  }

  /** Whether it will stay as it is. A class gets its static side last. */
  boolean isComplete() {
    return isComplete;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Form form() {
    return form;
  }

  @Override
  public Home home() {
    return home;
  }

  @Override
  public List<Type.Variable> typeParameters() {
    return typeParameters;
  }

  @Override
  public List<Type> bases() {
    return bases;
  }

  @Override
  public Type body() {
    return body;
  }

  @Override
  public Type valueType() {
    return valueType;
  }

  @Override
  public String toString() {
    return name;
  }
}
