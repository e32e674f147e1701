package typeshift.internal.plan.modules;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.print.TypeText;

/** The text of imports and exports, from their templates. */
final class Texts {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "modules.stg");

  private static final TemplateGroup STUBS = TemplateGroup.load(Printer.class, "stubs.stg");

  private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_$][\\p{L}\\p{Nd}_$]*");

  /** A name with the text of its type. */
  public record Typed(String name, String type) {}

  private Texts() {}

  static String stub(String template, @Nullable Object... arguments) {
    return STUBS.render(template, arguments);
  }

  static String of(String template, Object... arguments) {
    return TEMPLATES.render(template, arguments);
  }

  static TypeText.Quoted quoted(String specifier) {
    return new TypeText.Quoted(specifier);
  }

  static boolean isIdentifier(String name) {
    return IDENTIFIER.matcher(name).matches();
  }
}
