package typeshift.internal.embedded;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Origin;
import typeshift.internal.syntax.SyntaxException;

/** Writes a template as statements in which each expression meets what it meets when Vue runs. */
final class VueTemplate {
  private static final String HOOK = VueComponent.HOOK;
  private static final Pattern DIRECTIVE =
      Pattern.compile("(?:v-([\\w-]+):?|([:@#.]))(\\[.*]|[^.]*).*");
  private static final Map<String, String> SHORT_FORMS =
      Map.of(":", "bind", ".", "bind", "@", "on", "#", "slot");
  private static final Pattern LOOP =
      Pattern.compile("(?s)\\s*\\(?(.*?)\\)?\\s+(?:in|of)\\s+(\\S.*)");
  private static final Pattern HANDLER =
      Pattern.compile(
          "(?s)\\s*(?:[\\w$.?]+(?:\\[[^\\]]*])?\\s*"
              + "|(?:async\\s*)?(?:(?:[\\w$]+|\\([^)]*\\))\\s*=>|function\\b).*)");
  private static final Pattern ENTITY = Pattern.compile("&#?\\w+;");

  /** A filter of Vue 2, which is no operator. */
  private static final Pattern FILTERS =
      Pattern.compile("\\s\\|\\s+[A-Za-z_$][\\w$]*\\s*(?:[(|]|$)");

  private static final Set<String> NOT_TEXT = Set.of("ref", "is", "value");
  private static final Set<String> FLAGS =
      Set.of("disabled checked selected readonly required hidden open multiple".split(" "));

  /** An attribute that holds code. The argument of {@code v-on:click.stop} is {@code click}. */
  private record Directive(String name, String argument, Tag.Attribute attribute) {
    boolean is(String other) {
      return name.equals(other);
    }

    boolean has(String modifier) {
      return (attribute.name() + ".").contains("." + modifier + ".");
    }

    boolean isNamed() {
      return argument.matches("[\\w:-]+");
    }
  }

  private final String text;
  private final Origin.Builder out;
  private final BiConsumer<Integer, Integer> copier;
  private final Set<String> declaredNames;
  private final boolean takesTypes;
  private int loops;

  /** The nearest component around the place that is being written. */
  private String host = "";

  VueTemplate(
      String text,
      boolean takesTypes,
      Set<String> declaredNames,
      Origin.Builder out,
      BiConsumer<Integer, Integer> copier) {
    this.text = text;
    this.takesTypes = takesTypes;
    this.declaredNames = declaredNames;
    this.out = out;
    this.copier = copier;
  }

  /** Writes the children of the tag. */
  void write(Tag parent) throws SyntaxException {
    boolean followsIf = false;
    for (Tag tag : parent.children()) {
      if (tag.name().isEmpty()) {
        shown(tag.contentStart(), tag.contentEnd(), tag.contentStart(), '\0');
        followsIf = false;
      } else if (tag.find("v-pre") == null) {
        followsIf = branch(tag, followsIf);
      }
    }
  }

  /** Writes an element under its condition, and says whether an {@code else} may follow. */
  private boolean branch(Tag tag, boolean followsIf) throws SyntaxException {
    Tag.Attribute test = tag.find(tag.find("v-if") != null ? "v-if" : "v-else-if");
    if (followsIf && (tag.find("v-else") != null || tag.find("v-else-if") != null)) {
      out.add("else ");
    }
    // In Vue 2 the condition is inside the loop.
    boolean isInLoop = test != null && mentionsItem(test, tag.find("v-for"));
    if (test != null && !isInLoop) {
      condition(test);
    }
    out.add("{\n");
    Tag.Attribute loop = tag.find("v-for");
    if (loop != null) {
      openLoop(loop);
    }
    if (test != null && isInLoop) {
      condition(test);
    }
    out.add("{\n");
    element(tag);
    out.add(loop == null ? "}}\n" : "}}}\n");
    loops -= loop == null ? 0 : 1;
    return test != null && !isInLoop;
  }

  private static boolean mentionsItem(Tag.Attribute test, Tag.@Nullable Attribute loop) {
    Matcher parts = LOOP.matcher(loop == null ? "" : loop.value());
    return parts.matches()
        && List.of(test.value().split("[^\\w$]+")).contains(aliases(parts.group(1)).get(0));
  }

  private void condition(Tag.Attribute test) {
    out.add("if (");
    expression(test);
    out.add(") ");
  }

  private void openLoop(Tag.Attribute loop) throws SyntaxException {
    Matcher parts = LOOP.matcher(loop.value());
    if (!parts.matches()) {
      throw new SyntaxException("expected `item in list`", loop.start(), loop.valueEnd());
    }
    List<String> aliases = aliases(parts.group(1));
    String list = "$list" + ++loops;
    out.add("const " + list + " = (");
    expression(loop.valueStart() + parts.start(2), loop.valueEnd(), loop.start(), loop.quote());
    out.copy(loop.valueStart(), loop.valueStart());
    out.add(");\nfor (const " + aliases.get(0) + " of " + HOOK + "(\"each\", " + list + ")) {\n");
    for (int i = 1; i < aliases.size(); i++) {
      out.add("const " + aliases.get(i) + " = ");
      out.add(i == 1 ? HOOK + "(\"key\", " + list + ");\n" : "0;\n");
    }
  }

  private static List<String> aliases(String list) {
    List<String> found = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i <= list.length(); i++) {
      char c = i < list.length() ? list.charAt(i) : ',';
      depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
      if (c == ',' && (depth == 0 || i == list.length())) {
        String alias = list.substring(start, i).strip();
        found.add(alias.isEmpty() ? "$unused" + found.size() : alias);
        start = i + 1;
      }
    }
    return found;
  }

  private void element(Tag tag) throws SyntaxException {
    List<Directive> directives =
        tag.attributes().stream().map(VueTemplate::directive).filter(Objects::nonNull).toList();
    String name = quoted(tag.name());
    boolean isComponent =
        tag.name().matches("[A-Z].*|.*-.*|component")
            || declaredNames.contains(VueComponent.pascalized(tag.name()));
    boolean isSlot = tag.name().equals("slot");
    if (isSlot) {
      out.add(HOOK + "(\"give\", " + quoted(slotName(tag.valueOf("name"))) + ", {\n");
      props(tag, directives);
      out.add("});\n");
    } else if (isComponent) {
      // The compiler keeps an import that only a tag names.
      out.add(HOOK + "(\"render\", " + name + ", {\n");
      props(tag, directives);
      out.add("}, () => " + identifierOf(tag) + ");\n");
    }
    if (tag.find("ref") != null) {
      out.add(
          HOOK
              + "(\"ref\", "
              + name
              + ", "
              + quoted(tag.valueOf("ref"))
              + ", "
              + (loops > 0)
              + ");\n");
    }
    for (Directive it : directives) {
      if (!(isComponent || isSlot) || !isProp(it)) {
        statement(tag, it);
      } else if (it.is("model") || it.has("sync")) {
        writeBack(name, it);
      }
    }
    String outer = host;
    host = isComponent ? tag.name() : outer;
    out.add("{\n");
    for (Directive it : directives) {
      if (it.is("slot") && !it.attribute().value().isBlank()) {
        String slot = slotName(it.argument().isEmpty() ? tag.valueOf("slot") : it.argument());
        out.copy(it.attribute().start(), it.attribute().start());
        out.add("const " + it.attribute().value() + " = " + HOOK);
        out.add("(\"slot\", " + quoted(host) + ", " + quoted(slot) + ");\n");
      }
    }
    write(tag);
    out.add("}\n");
    host = outer;
  }

  private static String slotName(String written) {
    return written.isEmpty() ? "default" : written;
  }

  /** What a component emits for a two-way binding is assigned to the bound expression. */
  private void writeBack(String tag, Directive it) {
    Tag.Attribute bound = it.attribute();
    if (isCode(bound.value())) {
      out.add(HOOK + "(\"on\", " + tag + ", " + quoted("update:" + propName(it)));
      out.add(", ($event) => {\n(");
      copier.accept(bound.valueStart(), bound.valueEnd());
      out.add("\n) = $event; });\n");
    }
  }

  private static String propName(Directive it) {
    return it.argument().isEmpty() ? "modelValue" : VueComponent.camelized(it.argument());
  }

  /** A value of the kind that a field writes to its model; null if its options decide that. */
  private static @Nullable String typedInto(Tag field, Directive model) {
    String type = field.valueOf("type");
    if (!field.name().matches("input|textarea")
        || field.find(":type") != null
        || type.matches("checkbox|radio|range")
        || !isCode(model.attribute().value())) {
      return null;
    }
    return model.has("number") || type.equals("number") ? "+`${0}`" : "`${0}`";
  }

  private String identifierOf(Tag tag) {
    String name = VueComponent.pascalized(tag.name().replaceFirst("\\..*", ""));
    return declaredNames.contains(name)
        ? name
        : declaredNames.contains(VueComponent.camelized(tag.name()))
            ? VueComponent.camelized(tag.name())
            : "0";
  }

  private static @Nullable Directive directive(Tag.Attribute attribute) {
    if (attribute.name().equals("slot-scope")) {
      return new Directive("slot", "", attribute);
    }
    Matcher parts = DIRECTIVE.matcher(attribute.name());
    if (!parts.matches()) {
      return null;
    }
    String name =
        parts.group(1) != null ? parts.group(1) : SHORT_FORMS.getOrDefault(parts.group(2), "");
    return new Directive(name, parts.group(3), attribute);
  }

  private static boolean isProp(Directive it) {
    return (it.is("bind") || it.is("model")) && (it.isNamed() || it.argument().isEmpty());
  }

  private void props(Tag tag, List<Directive> directives) {
    for (Tag.Attribute plain : tag.attributes()) {
      if (directive(plain) == null) {
        String value = plain.quote() == '\0' ? "true" : "`${0}`";
        out.add(quoted(VueComponent.camelized(plain.name())) + ": " + value + ",\n");
      }
    }
    for (Directive it : directives) {
      if (isProp(it)) {
        out.add(it.is("bind") && it.argument().isEmpty() ? "...(" : quoted(propName(it)) + ": (");
        value(it);
        out.add("),\n");
      }
    }
  }

  /** {@code :title} alone binds the variable of that name. */
  private void value(Directive it) {
    Tag.Attribute attribute = it.attribute();
    if (attribute.quote() == '\0' && it.argument().matches("\\w+")) {
      String name = it.argument();
      out.add(declaredNames.contains(name) ? HOOK + "(\"unref\", " + name + ")" : "$vm." + name);
    } else {
      expression(attribute);
    }
  }

  private void statement(Tag tag, Directive it) {
    Tag.Attribute attribute = it.attribute();
    String own = "v" + VueComponent.pascalized(it.name());
    if (declaredNames.contains(own)) {
      out.add(own + ";\n");
    }
    if (attribute.value().isBlank() || it.name().matches("if|else-if|for|slot")) {
      return;
    }
    String typed = it.is("model") ? typedInto(tag, it) : null;
    if (typed != null) {
      out.add("(");
      expression(attribute);
      out.add(") = " + typed + ";\n");
    } else if (it.is("on") && it.isNamed()) {
      boolean isFunction = HANDLER.matcher(attribute.value()).matches();
      out.add(HOOK + "(\"on\", " + quoted(tag.name()) + ", ");
      out.add(quoted(VueComponent.camelized(it.argument())));
      out.add(isFunction ? ", (" : ", ($event) => {\n");
      expression(attribute);
      out.add(isFunction ? "));\n" : "});\n");
    } else if (it.is("show") || (it.is("bind") && FLAGS.contains(it.argument()))) {
      condition(attribute);
      out.add("{}\n");
    } else if (it.name().matches("text|html")
        || (it.is("bind") && it.isNamed() && !NOT_TEXT.contains(it.argument()))) {
      shown(attribute.valueStart(), attribute.valueEnd(), attribute.start(), attribute.quote());
    } else {
      out.add(HOOK + "(\"use\", (");
      expression(attribute);
      out.add("));\n");
    }
  }

  private void shown(int start, int end, int label, char quote) {
    Matcher filters = FILTERS.matcher(text).region(start, end);
    out.add("`${");
    expression(start, filters.find() ? filters.start() : end, label, quote);
    out.add("}`;\n");
  }

  private void expression(Tag.Attribute attribute) {
    expression(attribute.valueStart(), attribute.valueEnd(), attribute.start(), attribute.quote());
  }

  /** An expression with an entity in it is not code as it stands. */
  private static boolean isCode(String expression) {
    return !expression.isBlank() && !ENTITY.matcher(expression).find();
  }

  private void expression(int start, int end, int label, char quote) {
    if (!isCode(text.substring(start, end))) {
      out.add(HOOK + "(\"unread\")");
      return;
    }
    int at = out.length();
    copier.accept(start, end);
    // A value without quotes takes no edit.
    out.endRegion(at, label, false, takesTypes ? quote : ' ');
    out.add("\n");
  }

  private static String quoted(String name) {
    return "\"" + name.replaceAll("[^\\w$:.-]", "") + "\"";
  }
}
