package typeshift.internal.plan;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.plan.naming.TypeLinks;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;

/** Names other files' types by {@code import("…")} types, which need no edits. */
final class InlineImports implements TypeLinks {
  @Override
  public String planned(Unit user, Unit home, String name) {
    return imported(specifier(user, home.path()), name);
  }

  @Override
  public @Nullable String authored(Unit user, Node declaration) {
    Node name = declaration.find(Role.NAME);
    return name != null && declaration.parent().is(Kind.EXPORT_DECLARATION)
        ? imported(specifier(user, declaration.file().path()), name.text())
        : null;
  }

  @Override
  public @Nullable String value(Unit user, Node declaration) {
    return declaration.is(Kind.PROGRAM)
        ? imported(specifier(user, declaration.file().path()), "")
        : authored(user, declaration);
  }

  @Override
  public String dependency(Unit user, Declaration.Home.Dependency home, boolean isValue) {
    return imported(home.specifier(), home.qualifiedName());
  }

  @Override
  public List<Edit> edits(Unit unit) {
    return List.of();
  }

  private static String specifier(Unit user, Path target) {
    return "./" + user.path().resolveSibling("").relativize(target);
  }

  private static String imported(String specifier, String name) {
    return Printer.print(
        new TypeText.Imported(
            new TypeText.Quoted(specifier),
            name.isEmpty() ? null : new TypeText.Reference(name, List.of())));
  }
}
