package typeshift.internal.dts;

import java.util.Collection;
import java.util.List;
import typeshift.internal.print.KeyText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.print.TypeText;

/** The imports and exports of a declaration file, from their templates. */
final class DeclarationTexts {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "dts.stg");

  /** How each file starts, by which a later run knows that it may overwrite it. */
  static final String HEADER = TEMPLATES.render("header");

  private DeclarationTexts() {}

  /** An entry of a list in braces. */
  static String item(String from, String to) {
    return from.equals(to) ? from : TEMPLATES.render("renamed", new KeyText(from), new KeyText(to));
  }

  static String importTypes(Collection<String> items, String specifier) {
    return TEMPLATES.render("importTypes", List.copyOf(items), new TypeText.Quoted(specifier));
  }

  static String importWhole(String name, String specifier) {
    return TEMPLATES.render("importWhole", name, new TypeText.Quoted(specifier));
  }

  static String exportList(Collection<String> items, boolean isTypeOnly) {
    return TEMPLATES.render("exportList", List.copyOf(items), isTypeOnly);
  }

  static String exportFrom(String item, String specifier) {
    return TEMPLATES.render("exportFrom", item, new TypeText.Quoted(specifier));
  }

  static String exportAll(String specifier) {
    return TEMPLATES.render("exportAll", new TypeText.Quoted(specifier));
  }

  static String exportAssignment(String name) {
    return TEMPLATES.render("exportAssignment", name);
  }

  static String exportAsNamespace(String name) {
    return TEMPLATES.render("exportAsNamespace", name);
  }

  static String namespace(String header, List<String> lines) {
    return TEMPLATES.render("namespace", header, lines);
  }

  static String ambientModule(String specifier, List<String> lines) {
    return TEMPLATES.render("ambientModule", new TypeText.Quoted(specifier), lines);
  }

  static String referenceNode() {
    return TEMPLATES.render("referenceNode");
  }

  static String mapComment(String file) {
    return TEMPLATES.render("mapComment", file);
  }

  static String wholeModule(String specifier) {
    return TEMPLATES.render("wholeModule", new TypeText.Quoted(specifier));
  }

  static String importedValue(String specifier, String name) {
    return TEMPLATES.render("importedValue", new TypeText.Quoted(specifier), name);
  }

  static String importAll(String name, String specifier) {
    return TEMPLATES.render("importAll", name, new TypeText.Quoted(specifier));
  }

  static String docComment(String text) {
    List<String> lines = text.lines().map(String::strip).toList();
    return TEMPLATES.render("docComment", lines, lines.size() > 1);
  }
}
