package typeshift.internal.plan.emit;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.EffectiveOptions;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Packages;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/**
 * One JavaScript file that tsc will write anew, and where the warnings about it go.
 *
 * @param result the text that tsc will read
 */
record Emitted(Facts facts, Unit unit, String result, Packages packages, Consumer<Message> report) {
  EffectiveOptions options() {
    return facts.program().project().options().effective();
  }

  List<Node> all(Kind kind) {
    return unit.syntax().nodes(kind);
  }

  Path folder() {
    return FileNames.folder(unit.path());
  }

  /** An option with its value, and whether that is only the default. */
  String setting(String name, String value) {
    boolean isWritten = facts.program().project().options().values().containsKey(name);
    return "`\"" + name + "\": \"" + value + "\"`" + (isWritten ? "" : " (tsc's default)");
  }

  /** Warns of what holds for every target before the edition of that year. */
  void warnOfTarget(Node at, String what, int edition) {
    int target = options().target();
    String name = target == EffectiveOptions.ES5 ? "es5" : "es" + target;
    warn(
        at,
        "under " + setting("target", name) + " " + what,
        "set `target` to `es" + edition + "` or later in tsconfig.json");
  }

  void warn(Node at, String text, String help) {
    report.accept(Message.warning("emit-differs", Place.of(at), text).withHelp(help));
  }
}
