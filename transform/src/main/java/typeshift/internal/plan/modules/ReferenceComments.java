package typeshift.internal.plan.modules;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ModuleResolver;
import typeshift.internal.project.Packages;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Node;

/** Keeps {@code /// <reference>} from failing the build: in TypeScript it is no mere comment. */
final class ReferenceComments {
  private static final Pattern DIRECTIVE =
      Pattern.compile("///\\s*<reference\\s+(path|types)\\s*=\\s*([\"'])(.*?)\\2.*/>");

  private ReferenceComments() {}

  static void apply(ModuleSystem system, Draft draft) {
    Unit unit = draft.unit();
    List<Node> statements = unit.root().children();
    String text = unit.syntax().text();
    int header = statements.isEmpty() ? text.length() : statements.get(0).start();
    for (Comment comment : unit.syntax().comments()) {
      if (comment.start() >= header) {
        return;
      }
      Matcher directive = DIRECTIVE.matcher(text).region(comment.start(), comment.end());
      if (directive.lookingAt()) {
        mend(system, draft, directive);
      }
    }
  }

  private static void mend(ModuleSystem system, Draft draft, Matcher directive) {
    Unit unit = draft.unit();
    String name = directive.group(3);
    boolean isPath = directive.group(1).equals("path");
    Path path = FileNames.resolve(FileNames.folder(unit.path()), name.replace('\\', '/'));
    Unit target = isPath && path != null ? system.facts().program().unitAt(path) : null;
    if (target != null && !target.equals(unit) && target.isMigrated()) {
      int start = directive.end(3) - FileNames.extension(target.path()).length();
      String extension = FileNames.extension(target.file().target());
      if (!name.endsWith(extension)) {
        respell(draft, start, directive.end(3), extension);
      }
    } else if (!unit.syntax().dialect().isTypeScript()
        && !(isPath ? isReadable(system, unit, path) : isExpected(system, unit, name))) {
      respell(draft, directive.start(), directive.start() + 1, "");
      Place place =
          Place.of(unit.path(), unit.syntax().lines(), directive.start(3), directive.end(3));
      draft.report(
          Message.info(
              "reference-dropped", place, "tsc rejects this, so it is a plain comment now"));
    }
  }

  private static boolean isReadable(ModuleSystem system, Unit user, @Nullable Path path) {
    if (path == null || path.equals(user.path())) {
      return false;
    }
    ModuleResolver resolver = system.facts().program().project().resolver();
    return Stream.of("", ".ts", ".tsx", ".d.ts")
        .map(extension -> Path.of(path + extension))
        .filter(
            file ->
                FileNames.isTypeScript(file)
                    || (FileNames.isJavaScript(file) && system.options().effective().allowJs()))
        .anyMatch(file -> resolver.read(file) != null);
  }

  /** Types that package.json lists will be there once it is installed. */
  private static boolean isExpected(ModuleSystem system, Unit user, String name) {
    return system.facts().program().project().resolver().typesPackage(name, user.path()) != null
        || system.dependsOn(Packages.nameIn(name))
        || system.dependsOn(Packages.typesName(name));
  }

  private static void respell(Draft draft, int start, int end, String text) {
    draft.add(Edits.respell(draft.unit().root(), start, end, text).as(Edit.Purpose.COMPATIBILITY));
  }
}
