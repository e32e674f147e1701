package typeshift.internal.dts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.parse.Parser;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** The declarations of a dependency's source as one {@code declare module} block. */
public final class AmbientModule {
  private AmbientModule() {}

  /** Null if they would say too little, or if they reach outside the module. */
  public static @Nullable String of(String name, Facts dependency) {
    List<String> texts = new Declarations(dependency, true).bare();
    SourceFile file;
    try {
      file = Parser.parse(Path.of("index.d.ts"), String.join("", texts), Dialect.DECLARATIONS);
    } catch (SyntaxException e) {
      return null;
    }
    List<String> lines = new ArrayList<>();
    for (Node statement : file.root().children()) {
      Node label = statement.find(Role.NAME);
      if (statement.is(Kind.NAMESPACE) && (label == null || label.is(Kind.STRING))) {
        return null;
      }
      if (!statement.is(Kind.EXPORT_AS_NAMESPACE)) {
        statement.source().replaceFirst("^(export )?declare ", "$1").lines().forEach(lines::add);
      }
    }
    return saysEnough(file) ? DeclarationTexts.ambientModule(name, lines) : null;
  }

  /** Where a result or a part of a type is unknown, the use of the module is the better guide. */
  private static boolean saysEnough(SourceFile file) {
    return file.nodes().stream().anyMatch(it -> it.role() == Role.TYPE)
        && file.nodes().stream()
            .filter(it -> it.is(Kind.KEYWORD_TYPE) && it.text().matches("any|unknown"))
            .allMatch(it -> it.parent().is(Kind.PARAMETER));
  }
}
