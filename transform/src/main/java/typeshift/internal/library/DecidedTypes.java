package typeshift.internal.library;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/**
 * Reads the types that a reviewer has decided on, and gives them out before any that is written.
 */
public final class DecidedTypes {
  /**
   * A text as a type.
   *
   * @param type with {@code any} for each name that is not known
   * @param problems what is wrong with its names, in words
   */
  public record Reading(Type type, List<String> problems) {}

  private record Names(Map<String, Declaration> planned, List<String> problems) {}

  private final Docs docs;
  private final TypeReader types;
  private final Map<SourceFile, Names> texts = new HashMap<>();
  private final Map<Node, Type> stated = new HashMap<>();
  private final Map<Node, String> reasons = new LinkedHashMap<>();

  DecidedTypes(Docs docs, TypeReader types) {
    this.docs = docs;
    this.types = types;
  }

  /**
   * Reads TypeScript as if it stood in a comment on the node, so that it needs no import.
   *
   * @param planned the types that the result declares, by their names
   */
  public Reading read(String text, Node at, Map<String, Declaration> planned) {
    Node alias = docs.parse("type T = () => " + text, docs.place(at));
    if (alias == null) {
      return new Reading(Type.Primitive.ANY, List.of("`" + text + "` is not a type"));
    }
    Names names = new Names(planned, new ArrayList<>());
    texts.put(alias.file(), names);
    Type type = types.read(alias.child(Role.TYPE), Role.TYPE);
    for (Kind kind : List.of(Kind.TYPE_QUERY, Kind.IMPORT_TYPE)) {
      alias.file().nodes(kind).stream()
          .filter(it -> types.read(it) == Type.Primitive.ANY)
          .forEach(it -> names.problems().add("cannot find `" + it.source() + "`"));
    }
    if (type instanceof Type.Guard && !at.kind().isFunction()) {
      names.problems().add("only a result can be a type predicate");
    } else if (type instanceof Type.Guard guard
        && !guard.parameter().equals("this")
        && at.parameters().stream()
            .noneMatch(it -> it.child(Role.TARGET).text().equals(guard.parameter()))) {
      names.problems().add("the function has no parameter `" + guard.parameter() + "`");
    }
    return new Reading(type, List.copyOf(names.problems()));
  }

  /** Gives a parameter, a variable, a field or a function's result its type, before inference. */
  public void state(Node holder, Type type, String reason) {
    reasons.put(holder, reason);
    stated.put(holder, type);
  }

  /** The decided type of a holder; for a function, of its result. */
  public @Nullable Type of(Node holder) {
    return stated.isEmpty() ? null : stated.get(holder);
  }

  /** The nodes whose types are decided, each with the reason. */
  public Map<Node, String> reasons() {
    return Collections.unmodifiableMap(reasons);
  }

  /** What a name means, given what it would mean in a comment. */
  Type named(Node reference, String name, List<Type> arguments, Type inComment) {
    Names names = texts.get(reference.file());
    if (names == null) {
      return inComment;
    }
    Declaration planned = names.planned().get(name);
    Type type = planned == null ? inComment : new Type.Named(planned, arguments);
    int most =
        type instanceof Type.Named it
            ? it.declaration().typeParameters().size()
            : type instanceof Type.ArrayOf ? 1 : arguments.size();
    if (type == Type.Primitive.ANY) {
      names.problems().add("cannot find the name `" + name + "`");
    } else if (arguments.size() > most
        || (type instanceof Type.Named it
            && arguments.size() < most
            && it.declaration().typeParameters().get(arguments.size()).fallback() == null)) {
      names
          .problems()
          .add("`" + name + "` takes " + most + " type argument" + (most == 1 ? "" : "s"));
    }
    return type;
  }
}
