package typeshift.internal.infer.engine;

import java.util.List;
import java.util.stream.IntStream;
import typeshift.internal.types.Type;

/** The coarse kinds of value that a run-time test can tell apart, as bits of a mask. */
public final class Sort {
  public static final int UNDEFINED = 1;
  public static final int NULL = 1 << 1;
  public static final int BOOLEAN = 1 << 2;
  public static final int NUMBER = 1 << 3;
  public static final int BIGINT = 1 << 4;
  public static final int STRING = 1 << 5;
  public static final int SYMBOL = 1 << 6;
  public static final int FUNCTION = 1 << 7;
  public static final int ARRAY = 1 << 8;
  public static final int PROMISE = 1 << 9;

  /** Any other object. */
  public static final int RECORD = 1 << 10;

  public static final int NULLISH = UNDEFINED | NULL;
  public static final int PRIMITIVE = BOOLEAN | NUMBER | BIGINT | STRING | SYMBOL;
  public static final int OBJECT = ARRAY | PROMISE | RECORD;
  public static final int PRESENT = PRIMITIVE | FUNCTION | OBJECT;
  public static final int ALL = NULLISH | PRESENT;

  private static final List<Type> PRIMITIVES =
      List.of(
          Type.Primitive.UNDEFINED,
          Type.Primitive.NULL,
          Type.Primitive.BOOLEAN,
          Type.Primitive.NUMBER,
          Type.Primitive.BIGINT,
          Type.Primitive.STRING,
          Type.Primitive.SYMBOL);

  private Sort() {}

  /** The sorts for which {@code typeof} gives the word. */
  public static int ofTypeof(String word) {
    return switch (word) {
      case "undefined" -> UNDEFINED;
      case "boolean" -> BOOLEAN;
      case "number" -> NUMBER;
      case "bigint" -> BIGINT;
      case "string" -> STRING;
      case "symbol" -> SYMBOL;
      case "function" -> FUNCTION;
      case "object" -> OBJECT | NULL;
      default -> 0;
    };
  }

  public static int of(Type.Primitive type) {
    return switch (type) {
      case ANY, UNKNOWN -> ALL;
      case NEVER -> 0;
      case VOID -> UNDEFINED;
      case OBJECT -> OBJECT | FUNCTION;
      default -> 1 << PRIMITIVES.indexOf(type);
    };
  }

  /** The primitive types among the sorts. */
  public static List<Type> primitives(int sorts) {
    return IntStream.range(0, PRIMITIVES.size())
        .filter(bit -> (sorts & (1 << bit)) != 0)
        .mapToObj(PRIMITIVES::get)
        .toList();
  }

  public static boolean meet(int first, int second) {
    return (first & second) != 0;
  }

  public static boolean within(int sorts, int allowed) {
    return (sorts & ~allowed) == 0;
  }
}
