package typeshift.internal.dts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** A declaration file with its doc comments, and the map from it to the JavaScript. */
record Finished(String text, String map) {
  /** Finishes the text of a module, for a file that will lie at the target. */
  static Finished of(ModuleFile module, Path target) {
    String bare = module.text();
    Lines lines = new Lines(bare);
    Map<Integer, Slots.Found> byLine = new HashMap<>();
    for (Slots.Found found : Slots.in(target, bare)) {
      byLine.putIfAbsent(lines.line(found.name().start()), found);
    }
    List<String> out = new ArrayList<>();
    SourceMap map = new SourceMap(target);
    for (int line = 1; line < lines.count(); line++) {
      String text = bare.substring(lines.start(line), lines.end(line));
      Slots.Found found = byLine.get(line);
      Node origin = found == null ? null : module.sources().originOf(found.slot());
      Accessors pair = found != null && found.node().has(Flag.SETTER) ? Accessors.at(origin) : null;
      origin = pair == null ? origin : pair.setter();
      String comment =
          pair != null
              ? DocComments.of(pair.setter())
              : found == null ? null : module.sources().commentOn(found.slot());
      if (comment != null) {
        String indent = " ".repeat(text.length() - text.stripLeading().length());
        DocComments.lines(comment).forEach(it -> out.add(it.isEmpty() ? it : indent + it));
      }
      if (found != null && origin != null) {
        Node name = nameIn(origin);
        int column = found.name().start() - lines.start(line);
        map.add(out.size(), column, name, name.start());
        map.add(out.size(), column + found.name().source().length(), name, name.end());
      }
      out.add(text);
    }
    out.add(DeclarationTexts.mapComment(SourceMap.asUrl(FileNames.name(target)) + ".map"));
    return new Finished(String.join("\n", out) + "\n", map.toJson());
  }

  static Node nameIn(Node definition) {
    for (Role role : List.of(Role.NAME, Role.KEY, Role.TARGET)) {
      Node name = definition.find(role);
      if (name != null) {
        return name.is(Kind.MEMBER) ? name.child(Role.KEY) : name;
      }
    }
    return definition;
  }
}
