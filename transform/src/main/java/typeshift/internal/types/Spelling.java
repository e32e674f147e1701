package typeshift.internal.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A type as one line of text for a message. */
public final class Spelling {
  private static final Spelling PLAIN = new Spelling(Declaration::name);

  private final Function<Declaration, String> names;

  /** Spells each declaration by the name that the function gives it. */
  public Spelling(Function<Declaration, String> names) {
    this.names = names;
  }

  /** With every declaration under its own name. */
  public static String of(Type type) {
    return PLAIN.spell(type);
  }

  public static String of(Signature signature) {
    return PLAIN.spell(signature);
  }

  public String spell(Type type) {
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
          union.members(), it -> it instanceof Type.Intersection ? spell(it) : operand(it), " | ");
    } else if (type instanceof Type.Intersection intersection) {
      return joined(intersection.members(), this::operand, " & ");
    } else if (type instanceof Type.ArrayOf array) {
      return (array.readonly() ? "readonly " : "") + operand(array.element()) + "[]";
    } else if (type instanceof Type.Tuple tuple) {
      return (tuple.readonly() ? "readonly [" : "[")
          + joined(tuple.elements(), this::spell, ", ")
          + "]";
    } else if (type instanceof Type.Structure structure) {
      return spell(structure.members());
    } else if (type instanceof Type.Named named) {
      String arguments = joined(named.arguments(), this::spell, ", ");
      return names.apply(named.declaration()) + (arguments.isEmpty() ? "" : "<" + arguments + ">");
    } else if (type instanceof Type.ValueOf value) {
      return "typeof " + names.apply(value.declaration());
    } else if (type instanceof Type.Guard it) {
      return (it.asserts() ? "asserts " : "")
          + it.parameter()
          + (it.type() == null ? "" : " is " + spell(it.type()));
    } else if (type instanceof Type.Opaque opaque) {
      return opaque.text();
    }
    return type instanceof Type.Variable variable ? variable.name() : computed(type);
  }

  private String spell(Signature signature) {
    return head(signature) + " => " + spell(signature.result());
  }

  private String spell(Parameter it) {
    String label = it.name().isEmpty() ? "" : it.name() + (it.optional() ? "?: " : ": ");
    return (it.rest() ? "..." : "")
        + label
        + spell(it.type())
        + (label.isEmpty() && it.optional() ? "?" : "");
  }

  private String spell(Members members) {
    if (isOneSignature(members)) {
      return members.calls().isEmpty()
          ? "new " + spell(members.constructs().get(0))
          : spell(members.calls().get(0));
    }
    List<String> parts = new ArrayList<>();
    members.calls().forEach(it -> parts.add(head(it) + ": " + spell(it.result())));
    members.constructs().forEach(it -> parts.add("new " + head(it) + ": " + spell(it.result())));
    members
        .indexes()
        .forEach(it -> parts.add("[key: " + spell(it.key()) + "]: " + spell(it.value())));
    for (Property it : members.properties()) {
      parts.add(
          (it.readonly() ? "readonly " : "")
              + it.name()
              + (it.optional() ? "?: " : ": ")
              + spell(it.type()));
    }
    return parts.isEmpty() ? "{}" : "{ " + String.join("; ", parts) + " }";
  }

  private String computed(Type type) {
    if (type instanceof Type.KeyOf keyOf) {
      return "keyof " + operand(keyOf.operand());
    } else if (type instanceof Type.Indexed it) {
      return operand(it.object()) + "[" + spell(it.key()) + "]";
    } else if (type instanceof Type.Mapped it) {
      return "{ [" + it.key() + " in " + spell(it.keys()) + "]: " + spell(it.value()) + " }";
    } else if (type instanceof Type.Conditional it) {
      return operand(it.check())
          + " extends "
          + operand(it.against())
          + " ? "
          + spell(it.then())
          + " : "
          + spell(it.otherwise());
    } else if (type instanceof Type.Template it) {
      StringBuilder text = new StringBuilder("`").append(it.texts().get(0));
      for (int i = 0; i < it.holes().size(); i++) {
        text.append("${")
            .append(spell(it.holes().get(i)))
            .append('}')
            .append(it.texts().get(i + 1));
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

  private String head(Signature signature) {
    List<String> parameters = new ArrayList<>();
    if (signature.thisType() != null) {
      parameters.add("this: " + spell(signature.thisType()));
    }
    signature.parameters().forEach(it -> parameters.add(spell(it)));
    String variables = joined(signature.typeParameters(), Type.Variable::name, ", ");
    return (variables.isEmpty() ? "(" : "<" + variables + ">(")
        + String.join(", ", parameters)
        + ")";
  }

  private String operand(Type type) {
    boolean loose =
        type instanceof Type.Union
            || type instanceof Type.Intersection
            || type instanceof Type.Conditional
            || type instanceof Type.KeyOf
            || (type instanceof Type.Structure it && isOneSignature(it.members()));
    return loose ? "(" + spell(type) + ")" : spell(type);
  }

  private static <T> String joined(List<T> items, Function<T, String> spell, String separator) {
    return items.stream().map(spell).collect(Collectors.joining(separator));
  }
}
