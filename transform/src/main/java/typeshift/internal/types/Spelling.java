package typeshift.internal.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A type as one line of text for a message, with every declaration under its own name. */
public final class Spelling {
  private Spelling() {}

  public static String of(Type type) {
    if (type instanceof Type.Primitive primitive) {
      return primitive.name().toLowerCase(Locale.ROOT);
    } else if (type instanceof Type.Literal it) {
      return switch (it.base()) {
        case STRING -> '"' + it.value().replace("\n", "\\n") + '"';
        case BIGINT -> it.value() + "n";
        default -> it.value();
      };
    } else if (type instanceof Type.Union union) {
      return joined(
          union.members(), it -> it instanceof Type.Intersection ? of(it) : operand(it), " | ");
    } else if (type instanceof Type.Intersection intersection) {
      return joined(intersection.members(), Spelling::operand, " & ");
    } else if (type instanceof Type.ArrayOf array) {
      return (array.readonly() ? "readonly " : "") + operand(array.element()) + "[]";
    } else if (type instanceof Type.Tuple tuple) {
      return (tuple.readonly() ? "readonly [" : "[")
          + joined(tuple.elements(), Spelling::of, ", ")
          + "]";
    } else if (type instanceof Type.Structure structure) {
      return of(structure.members());
    } else if (type instanceof Type.Named named) {
      String arguments = joined(named.arguments(), Spelling::of, ", ");
      return named.declaration().name() + (arguments.isEmpty() ? "" : "<" + arguments + ">");
    } else if (type instanceof Type.ValueOf value) {
      return "typeof " + value.declaration().name();
    } else if (type instanceof Type.Guard it) {
      return (it.asserts() ? "asserts " : "")
          + it.parameter()
          + (it.type() == null ? "" : " is " + of(it.type()));
    } else if (type instanceof Type.Opaque opaque) {
      return opaque.text();
    }
    return type instanceof Type.Variable variable ? variable.name() : computed(type);
  }

  public static String of(Signature signature) {
    return head(signature) + " => " + of(signature.result());
  }

  private static String of(Parameter it) {
    String label = it.name().isEmpty() ? "" : it.name() + (it.optional() ? "?: " : ": ");
    return (it.rest() ? "..." : "")
        + label
        + of(it.type())
        + (label.isEmpty() && it.optional() ? "?" : "");
  }

  private static String of(Members members) {
    if (isOneSignature(members)) {
      return members.calls().isEmpty()
          ? "new " + of(members.constructs().get(0))
          : of(members.calls().get(0));
    }
    List<String> parts = new ArrayList<>();
    members.calls().forEach(it -> parts.add(head(it) + ": " + of(it.result())));
    members.constructs().forEach(it -> parts.add("new " + head(it) + ": " + of(it.result())));
    members.indexes().forEach(it -> parts.add("[key: " + of(it.key()) + "]: " + of(it.value())));
    for (Property it : members.properties()) {
      parts.add(
          (it.readonly() ? "readonly " : "")
              + it.name()
              + (it.optional() ? "?: " : ": ")
              + of(it.type()));
    }
    return parts.isEmpty() ? "{}" : "{ " + String.join("; ", parts) + " }";
  }

  private static String computed(Type type) {
    if (type instanceof Type.KeyOf keyOf) {
      return "keyof " + operand(keyOf.operand());
    } else if (type instanceof Type.Indexed it) {
      return operand(it.object()) + "[" + of(it.key()) + "]";
    } else if (type instanceof Type.Mapped it) {
      return "{ [" + it.key() + " in " + of(it.keys()) + "]: " + of(it.value()) + " }";
    } else if (type instanceof Type.Conditional it) {
      return operand(it.check())
          + " extends "
          + operand(it.against())
          + " ? "
          + of(it.then())
          + " : "
          + of(it.otherwise());
    } else if (type instanceof Type.Template it) {
      StringBuilder text = new StringBuilder("`").append(it.texts().get(0));
      for (int i = 0; i < it.holes().size(); i++) {
        text.append("${").append(of(it.holes().get(i))).append('}').append(it.texts().get(i + 1));
      }
      return text + "`";
    }
    return "this";
  }

  private static boolean isOneSignature(Members it) {
    return it.properties().isEmpty()
        && it.indexes().isEmpty()
        && it.calls().size() + it.constructs().size() == 1;
  }

  private static String head(Signature signature) {
    List<String> parameters = new ArrayList<>();
    if (signature.thisType() != null) {
      parameters.add("this: " + of(signature.thisType()));
    }
    signature.parameters().forEach(it -> parameters.add(of(it)));
    String variables = joined(signature.typeParameters(), Type.Variable::name, ", ");
    return (variables.isEmpty() ? "(" : "<" + variables + ">(")
        + String.join(", ", parameters)
        + ")";
  }

  private static String operand(Type type) {
    boolean loose =
        type instanceof Type.Union
            || type instanceof Type.Intersection
            || type instanceof Type.Conditional
            || type instanceof Type.KeyOf
            || (type instanceof Type.Structure it && isOneSignature(it.members()));
    return loose ? "(" + of(type) + ")" : of(type);
  }

  private static <T> String joined(List<T> items, Function<T, String> spell, String separator) {
    return items.stream().map(spell).collect(Collectors.joining(separator));
  }
}
