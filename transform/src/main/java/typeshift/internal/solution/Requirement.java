package typeshift.internal.solution;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** What a library's types need written in the project's code, since tsc cannot infer it. */
public sealed interface Requirement {
  Node at();

  /** What a call or a {@code new} needs between its angle brackets. */
  record TypeArguments(Node at, List<Type> types) implements Requirement {}

  /** A parameter that gets no type from its context, as one that the library infers from. */
  record Annotation(Node at, Type type) implements Requirement {}

  record Cast(Node at, Type type) implements Requirement {}

  /** A placeholder that the code never gets to see, and that gets a {@code !}. */
  record Present(Node at) implements Requirement {}

  /** A function that hands on whatever the library's type arguments are. */
  record Generic(Node at, List<Type.Variable> variables) implements Requirement {}

  /** A value that gets a call around it, for a conversion that the library would make itself. */
  record Converted(Node at, String callee, String reason) implements Requirement {}

  /**
   * The first value of a place whose type the library takes from it. Where that would say too
   * little, the type is written: on the call if there is one, and else as a cast.
   */
  record FirstValue(Node at, Type type, @Nullable Node call) implements Requirement {}

  /** A function's result, which tsc cannot infer since the type of {@code this} depends on it. */
  record Result(Node at, Type type) implements Requirement {}

  /** A function whose {@code this} the library gives. */
  record GivenThis(Node at) implements Requirement {}

  /** A value that needs a call around it, of an export that gives it types and returns it. */
  record Wrapped(Node at, String function, String specifier) implements Requirement {}

  /** A member that the project adds to one of the library's interfaces, which is there for that. */
  record AddedMember(Node at, Declaration target, Property property) implements Requirement {}

  /** A call of a compiler's macro, which takes as a type what its argument lists. */
  record AsTypeArgument(Node at, Type type) implements Requirement {}

  /**
   * A list of names, which becomes an object that gives each a constructor and a type.
   *
   * @param props each with the type that its constructor is cast to
   */
  record PropsObject(Node at, List<Prop> props) implements Requirement {
    /** One name. The constructor is {@code null} for any value, and the cast may be missing. */
    public record Prop(String name, String constructor, @Nullable Type cast, boolean required) {}
  }

  /**
   * The constructors of a prop that no parent is seen to leave out. It is marked as required if its
   * uses rely on that.
   *
   * @param isDescribed whether they stand in an object, as its {@code type}
   */
  record RequiredProp(Node at, boolean isDescribed, List<Node> uses) implements Requirement {}

  /** A component's options, and the members of its instance that they give no type. */
  record ExtraMembers(Node at, List<Member> members) implements Requirement {
    /** One member, with the places that name it. */
    public record Member(String name, Type type, List<Node> uses) {}
  }

  /** A call of a constructor that supplies a missing {@code new}, as its types do not say. */
  record MissingNew(Node at) implements Requirement {}

  /**
   * A parameter, a variable, an object literal, a function's result or a call's type arguments that
   * tsc must infer itself, since the library's type for it has no name.
   */
  record LeftToTsc(Node at) implements Requirement {
    /** For all of a function's signature. */
    public static List<Requirement> signatureOf(Node function) {
      return Stream.concat(Stream.of(function), function.parameters().stream())
          .<Requirement>map(LeftToTsc::new)
          .toList();
    }
  }

  /** Code in the place of a range, which does the same in a way that the library's types allow. */
  record Respelled(Node at, int start, int end, String code, String reason)
      implements Requirement {}
}
