package typeshift.internal.parse;

import static typeshift.internal.parse.Spelled.generic;
import static typeshift.internal.parse.Spelled.whole;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.parse.Spelled.Binding;

/** The types that Flow has built in, and TypeScript has under another name or not at all. */
final class FlowBuiltIns {
  /** Flow has the classes of Node's modules as globals, such as {@code stream$Readable}. */
  private static final Pattern OF_NODE =
      Pattern.compile(
          "(child_process|cluster|crypto|dgram|domain|events|https?|net|readline|stream|tls|tty|vm"
              + "|zlib)\\$([A-Z]\\w*)");

  private FlowBuiltIns() {}

  /** Whether the name only says that the author gave no type. */
  static boolean isGap(String name) {
    return name.equals("*") || name.startsWith("$FlowFixMe") || name.equals("$FlowIssue");
  }

  /** How many type arguments one of the language's own generic types needs. */
  static int parametersOf(String name) {
    return switch (name) {
      case "Array", "Promise", "Set", "WeakSet", "Iterable", "AsyncIterable" -> 1;
      case "Map", "WeakMap" -> 2;
      default -> 0;
    };
  }

  /** Null if the name means the same in both languages. */
  static @Nullable Spelled of(String name, List<Spelled> arguments, Consumer<String> notice) {
    Spelled found =
        switch (arguments.size()) {
          case 0 -> plain(name);
          case 1 -> unary(name, arguments.get(0), notice);
          case 2 -> binary(name, arguments.get(0), arguments.get(1), notice);
          default -> null;
        };
    if (found == null && name.equals("$Call") && !arguments.isEmpty()) {
      notice.accept("`$Call` became `ReturnType`, which does not look at the arguments' types");
      return generic("ReturnType", arguments.get(0));
    }
    if (found == null && name.matches("\\$(Async)?Itera(ble|tor)") && !arguments.isEmpty()) {
      return generic(name.substring(1), arguments.get(0));
    }
    if (found == null
        && name.matches("\\$(Compose|ComposeReverse|Pred|Refine|CharSet|Facebookism.*)")) {
      notice.accept("TypeScript has nothing like `" + name + "`, so it is `any`");
      return Spelled.ANY;
    }
    Matcher ofNode = OF_NODE.matcher(name);
    if (found == null && ofNode.matches()) {
      return whole("import('" + ofNode.group(1) + "')." + ofNode.group(2));
    }
    return isGap(name) ? Spelled.ANY : found;
  }

  private static @Nullable Spelled plain(String name) {
    return switch (name) {
      case "mixed" -> whole("unknown");
      case "empty" -> whole("never");
      case "bool" -> whole("boolean");
      case "Symbol" -> whole("symbol");
      case "Object" -> whole("Record<string, any>");
      case "Function" -> new Spelled("(...args: any[]) => any", Binding.ARROW);
      case "TimeoutID" -> whole("ReturnType<typeof setTimeout>");
      case "IntervalID" -> whole("ReturnType<typeof setInterval>");
      case "AnimationFrameID", "IdleCallbackID" -> whole("number");
      case "ClientRect" -> whole("DOMRect");
      case "RequestOptions" -> whole("RequestInit");
      case "RegExp$matchResult" -> whole("RegExpMatchArray");
      case "$ArrayBufferView", "$TypedArray" -> whole("ArrayBufferView");
      case "ErrnoError" -> whole("NodeJS.ErrnoException");
      default -> null;
    };
  }

  private static @Nullable Spelled unary(String name, Spelled type, Consumer<String> notice) {
    return switch (name) {
      case "$ReadOnly" -> generic("Readonly", type);
      case "$ReadOnlyArray" -> generic("ReadonlyArray", type);
      case "$ReadOnlySet" -> generic("ReadonlySet", type);
      case "$ArrayLike" -> generic("ArrayLike", type);
      case "$Shape", "$Partial" -> generic("Partial", type);
      case "$NonMaybeType" -> generic("NonNullable", type);
      case "$Call" -> generic("ReturnType", type);
      case "Iterator" -> generic("IterableIterator", type);
      case "AsyncIterator" -> generic("AsyncIterableIterator", type);
      case "$Keys", "$Enum" -> type.keys();
      case "$Values", "Values" -> type.at(type.keys());
      case "$Exact" -> type;
      case "$Exports" -> new Spelled("typeof import(" + type.text() + ")", Binding.OPERATOR);
      case "$KeyMirror" -> mapped(type, "K");
      case "Class" -> new Spelled("new (...args: any[]) => " + type.text(), Binding.ARROW);
      case "$Subtype", "$Supertype" -> {
        notice.accept("TypeScript has nothing like `" + name + "`, so the type stands for itself");
        yield type;
      }
      default -> null;
    };
  }

  private static @Nullable Spelled binary(
      String name, Spelled first, Spelled second, Consumer<String> notice) {
    return switch (name) {
      case "$ReadOnlyMap" -> generic("ReadonlyMap", first, second);
      case "$PropertyType", "$ElementType" -> first.at(second);
      case "$Diff" -> generic("Omit", first, second.keys());
      case "$Rest" ->
          second.text().matches("\\{\\s*}")
              ? generic("Partial", first)
              : generic("Omit", first, second.keys());
      case "$ObjMapConst" -> mapped(first, second.text());
      case "$ObjMap", "$ObjMapi", "$TupleMap" -> {
        notice.accept(
            "`"
                + name
                + "` became a mapped type that gives every key the function's widest result");
        yield mapped(first, generic("ReturnType", second).text());
      }
      default -> null;
    };
  }

  private static Spelled mapped(Spelled object, String value) {
    return whole("{ [K in " + object.keys().text() + "]: " + value + " }");
  }
}
