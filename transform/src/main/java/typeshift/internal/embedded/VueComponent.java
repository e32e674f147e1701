package typeshift.internal.embedded;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Binder;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.parse.DerivedTexts;
import typeshift.internal.project.VueVersion;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Origin;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/**
 * A Vue component as a module: its scripts, and then its template as code. Calls of {@link #HOOK}
 * in it stand for what Vue does, and {@code models.vue} gives them their meaning.
 */
public final class VueComponent {
  /** The function that the scaffolding calls, with the name of an operation first. */
  public static final String HOOK = "$vue";

  /** What a template sees besides the instance. */
  private static final Set<String> GLOBALS =
      Set.of(
          """
          Infinity undefined NaN isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent \
          encodeURI encodeURIComponent Math Number Date Array Object Boolean String RegExp Map Set \
          JSON Intl BigInt console Error Symbol require arguments\
          """
              .split(" "));

  private static final Set<String> MACROS =
      Set.of(
          "defineProps defineEmits defineExpose defineOptions defineSlots defineModel withDefaults"
              .split(" "));
  private static final Pattern MAKES_REF =
      Pattern.compile("ref|shallowRef|customRef|computed|toRef|defineModel|useTemplateRef");

  private final Path path;
  private final String text;
  private final boolean templateTakesTypes;
  private final List<Tag> scripts;
  private final @Nullable Tag template;

  /** What goes into the module at offsets of the file, such as the {@code .value} of a ref. */
  private final TreeMap<Integer, String> insertions = new TreeMap<>();

  private final Set<String> declared = new TreeSet<>(Set.of(HOOK));
  private final Set<String> ownNames = new TreeSet<>();
  private final Set<Integer> assigned = new HashSet<>();
  private boolean needsExport;
  private boolean hasJsx;

  private VueComponent(Path path, String text, VueVersion version) throws SyntaxException {
    this.path = path;
    this.text = text;
    this.templateTakesTypes = version == VueVersion.V3;
    List<Tag> blocks = Markup.blocks(text);
    scripts = blocks.stream().filter(it -> it.name().equals("script") && isReadable(it)).toList();
    template = blocks.stream().filter(it -> it.name().equals("template")).findFirst().orElse(null);
  }

  /** What a name in the template means shows only in a first reading. */
  static SourceFile read(Path path, String text, VueVersion version) throws SyntaxException {
    VueComponent component = new VueComponent(path, text, version);
    component.study(component.parse());
    return component.parse();
  }

  private static boolean isReadable(Tag script) {
    return script.find("src") == null && script.valueOf("lang").matches("([jt]sx?)?");
  }

  /** Whether the module has a script of the file, without which its template can hold no types. */
  public static boolean hasScript(SourceFile module) {
    Origin origin = module.origin();
    return origin != null && origin.scriptsEnd() > 0;
  }

  private SourceFile parse() throws SyntaxException {
    Origin.Builder module = new Origin.Builder(text);
    scripts.forEach(script -> addScript(script, module));
    if (scripts.isEmpty()) {
      module.endRegion(0, 0, true, '\0');
    }
    module.add("\nvar " + String.join(", ", declared) + ";\n");
    module.add((needsExport ? "export default " : "") + HOOK + "(\"component\", () => {\n");
    module.add("const $vm = " + HOOK + "(\"instance\");\n");
    if (template != null) {
      new VueTemplate(
              text, templateTakesTypes, ownNames, module, (start, end) -> copy(start, end, module))
          .write(template);
      if (!template.valueOf("lang").matches("|html") || template.find("src") != null) {
        // Any import may be meant for a template that is not read.
        ownNames.forEach(name -> module.add(name + ";\n"));
      }
    }
    module.add("});\n");
    String lang = scripts.isEmpty() ? "" : scripts.get(0).valueOf("lang");
    try {
      return DerivedTexts.parse(
          path, module, lang.startsWith("ts") ? Dialect.of("." + lang) : Dialect.MODULE);
    } catch (SyntaxException e) {
      throw new SyntaxException(explained(e), e.start(), e.end());
    }
  }

  /** The cause in terms of the file, whose author sees no scaffolding. */
  private String explained(SyntaxException error) {
    String message = String.valueOf(error.getMessage());
    boolean isCutOff =
        scripts.stream()
            .filter(it -> it.contentStart() <= error.start() && error.start() < it.contentEnd())
            .anyMatch(it -> text.lastIndexOf('\n', it.contentEnd()) < error.start());
    if (isCutOff && message.contains("not closed")) {
      return message + ": `</script>` ends the script even here, so write `<\\/script>`";
    }
    return error.start() == error.end()
        ? message.replaceFirst(" but found .*", " but the code ends here")
        : message;
  }

  private void addScript(Tag script, Origin.Builder module) {
    int start = script.contentStart();
    start += text.startsWith("\r\n", start) ? 2 : text.startsWith("\n", start) ? 1 : 0;
    if (module.length() > 0) {
      module.add("\n");
    }
    int at = module.length();
    copy(start, script.contentEnd(), module);
    module.endRegion(at, start, true, '\0');
    Tag.Attribute lang = script.find("lang");
    String wanted = hasJsx || script.valueOf("lang").equals("jsx") ? "tsx" : "ts";
    int tagEnd = script.contentStart() - 1;
    while (Character.isWhitespace(text.charAt(tagEnd - 1))) {
      tagEnd--;
    }
    if (lang == null) {
      module.patch(new Origin.Patch(tagEnd, tagEnd, " lang=\"" + wanted + "\""));
    } else if (!lang.value().startsWith("ts")) {
      module.patch(new Origin.Patch(lang.valueStart(), lang.valueEnd(), wanted));
    }
  }

  private void copy(int start, int end, Origin.Builder module) {
    int at = start;
    for (Map.Entry<Integer, String> it : insertions.subMap(start, true, end, true).entrySet()) {
      module.copy(at, it.getKey()).add(it.getValue());
      at = it.getKey();
    }
    module.copy(at, end);
  }

  private void study(SourceFile module) {
    Origin origin = Objects.requireNonNull(module.origin());
    Bindings bindings = Binder.bind(module);
    hasJsx = !module.nodes(Kind.JSX_ELEMENT).isEmpty();
    needsExport = module.nodes(Kind.EXPORT_DEFAULT).isEmpty();
    MACROS.stream().filter(bindings.globals()::containsKey).forEach(declared::add);
    bindings.declaredIn(module.root()).forEach(symbol -> ownNames.add(symbol.name()));
    for (Node export : module.nodes(Kind.EXPORT_DEFAULT)) {
      Node options = export.child(Role.VALUE);
      if (options.is(Kind.OBJECT)) {
        surround(options, HOOK + "(\"options\", ", ")", origin);
      }
    }
    boolean hasSetup = scripts.stream().anyMatch(script -> script.find("setup") != null);
    List<Node> names =
        module.nodes(Kind.IDENTIFIER).stream()
            .filter(it -> it.start() > origin.scriptsEnd())
            .filter(it -> origin.back(it.start()) < origin.back(it.end()))
            .toList();
    // A two-way binding is there twice, and assigned in only one place.
    names.stream().filter(Targets::isAssigned).forEach(it -> assigned.add(origin.back(it.start())));
    for (Node name : names) {
      if (!module.isScaffolding(name)) {
        resolve(name, bindings.symbolOf(name), hasSetup, origin);
      }
    }
  }

  /** Spells out what Vue's compiler makes of a name in the template. */
  private void resolve(Node name, @Nullable Symbol symbol, boolean hasSetup, Origin origin) {
    if (symbol != null && !symbol.scope().is(Kind.PROGRAM)) {
      return;
    }
    String before = "";
    String after = "";
    Node made = symbol == null ? name : madeBy(symbol);
    if (symbol == null || !hasSetup) {
      before = GLOBALS.contains(name.text()) ? "" : "$vm.";
    } else if (made.is(Kind.CALL) && MAKES_REF.matcher(made.child(Role.CALLEE).text()).matches()) {
      after = ".value";
    } else if (mayBeRef(made) && assigned.contains(origin.back(name.start()))) {
      after = symbol.form() == Symbol.Form.LET ? "" : ".value";
    } else if (mayBeRef(made) && name.role() != Role.CALLEE) {
      before = HOOK + "(\"unref\", ";
      after = ")";
    }
    if (!name.parent().has(Flag.SHORTHAND)) {
      surround(name, before, after, origin);
    } else if (!(before + after).isEmpty()) {
      surround(name, "", ": " + before + name.text() + after, origin);
    }
  }

  /** The value of a variable, or else what declares the name. */
  private static Node madeBy(Symbol symbol) {
    Node holder = symbol.declaration().parent();
    Node value = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
    return value == null ? holder : value;
  }

  private static boolean mayBeRef(Node made) {
    return switch (made.kind()) {
      case CALL -> !made.child(Role.CALLEE).text().matches("reactive|define(Props|Emits)");
      case PROPERTY, ARRAY_PATTERN, IMPORT_NAMED, MEMBER, IDENTIFIER, AWAIT -> true;
      default -> false;
    };
  }

  private void surround(Node node, String before, String after, Origin origin) {
    if (!before.isEmpty()) {
      insertions.put(origin.back(node.start()), before);
    }
    if (!after.isEmpty()) {
      insertions.put(origin.back(node.end()), after);
    }
  }

  /** The name by which a prop, an event or a tag is known in a script. */
  public static String camelized(String name) {
    return Pattern.compile("-(\\w)")
        .matcher(name)
        .replaceAll(it -> it.group(1).toUpperCase(Locale.ROOT));
  }

  /** The name of the component that a tag stands for. */
  public static String pascalized(String name) {
    return camelized("-" + name);
  }

  /**
   * The comment that silences vue-tsc at an offset of a template, which goes before the innermost
   * element there; null outside the template.
   */
  public static Origin.@Nullable Patch silencing(String text, int offset, String reason)
      throws SyntaxException {
    Tag found = null;
    List<Tag> roots =
        Markup.blocks(text).stream().flatMap(block -> block.children().stream()).toList();
    List<Tag> candidates = roots;
    while (!candidates.isEmpty()) {
      Tag inner =
          candidates.stream()
              .filter(it -> it.start() <= offset && offset <= it.contentEnd())
              .findFirst()
              .orElse(null);
      found = inner == null ? found : inner;
      candidates = inner == null ? List.of() : inner.children();
    }
    if (found == null) {
      return null;
    }
    int lineStart = text.lastIndexOf('\n', found.start()) + 1;
    String indentation = text.substring(lineStart, found.start());
    String ending = text.startsWith("\r\n", lineStart - 2) ? "\r\n" : "\n";
    // In development a comment is a node, and one beside the root would be a second root.
    for (Tag.Attribute it : roots.contains(found) ? found.attributes() : List.<Tag.Attribute>of()) {
      if (it.valueStart() <= offset
          && offset < it.valueEnd()
          && it.name().matches("(:|v-(?!for|on|model)).*")) {
        int at = Math.max(it.valueStart(), text.lastIndexOf('\n', offset) + 1);
        String words = reason.replaceAll("[\"'&*]", "");
        return new Origin.Patch(
            at,
            at,
            "/* @ts-expect-error "
                + words
                + " */"
                + ending
                + "  "
                + indentation.replaceFirst("\\S.*", ""));
      }
    }
    String comment = "<!-- @vue-expect-error " + reason.replace("--", "- -") + " -->";
    return new Origin.Patch(
        found.start(),
        found.start(),
        comment + (indentation.isBlank() ? ending + indentation : ""));
  }
}
