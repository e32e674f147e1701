package typeshift.internal.types;

import org.jspecify.annotations.Nullable;

/** A written declaration, which never changes and can answer some questions without its body. */
public interface LazyDeclaration extends Declaration {
  /** One member of the value of that name, found without reading all the others. */
  @Nullable Property valueMember(String name);

  /** Whether private members keep anything but its own instances from being assigned to it. */
  boolean isNominal();

  /** Whether it is only another name for {@code any}. */
  boolean saysNothing();

  /** Whether it is the project's own, so that {@link Fillings} may have a better body for it. */
  boolean mayHaveHoles();
}
