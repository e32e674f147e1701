package typeshift.internal.types;

import java.util.List;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;

/** Something with a name that a type can refer to. Declarations compare by identity. */
public interface Declaration {
  /** What was declared. */
  enum Form {
    INTERFACE,
    CLASS,
    ALIAS,
    ENUM,
    /** A namespace or a whole module. */
    NAMESPACE,
    /** A function or variable, known through {@code typeof}. */
    VALUE
  }

  /** Where the name can be used, and how it gets there. */
  sealed interface Home {
    /** Everywhere, under a name that may have dots, as {@code NodeJS.Timeout}. */
    record Global(String qualifiedName) implements Home {}

    /**
     * In a dependency or one of Node's modules. The name may have dots; it is empty for the module
     * itself and for what it assigns to {@code export =}.
     *
     * @param isOnlyValue whether it is a class that is exported as a property, which names no type
     */
    record Dependency(String specifier, String qualifiedName, boolean isOnlyValue) implements Home {
      public Dependency(String specifier, String qualifiedName) {
        this(specifier, qualifiedName, false);
      }
    }

    /**
     * In the project's code: a class, constructor function, interface, alias or variable, or the
     * program for a module.
     */
    record Code(Node node) implements Home {}

    /** In a JSDoc {@code typedef} or {@code callback}, which the plan must declare in that file. */
    record Doc(SourceFile file, Comment comment) implements Home {}

    /** In a dependency that does not export it: only what it unfolds to can be written. */
    record Hidden() implements Home {}

    /** Nowhere yet: a shape that inference found, first seen at the node. The plan declares it. */
    record Invented(Node firstUse) implements Home {}
  }

  /** The name; for an invented shape, the name that the code suggests, which may be taken. */
  String name();

  Form form();

  Home home();

  List<Type.Variable> typeParameters();

  /** What an interface or class extends. */
  List<Type> bases();

  /** An interface's or instance's own members as a structure, or what an alias or enum equals. */
  Type body();

  /** The type of the value of that name: a class's static side, a namespace's exports. */
  Type valueType();
}
