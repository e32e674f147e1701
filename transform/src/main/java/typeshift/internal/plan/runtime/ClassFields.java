package typeshift.internal.plan.runtime;

import java.util.regex.Pattern;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Reports the fields that the project's options make tsc leave out, or assign through a setter. */
final class ClassFields {
  private static final Pattern BEFORE_FIELDS = Pattern.compile("es[356]|es201\\d|es202[01]");

  private ClassFields() {}

  static void fix(Fixes fixes) {
    CompilerOptions options = fixes.options();
    boolean defines =
        options.values().containsKey("useDefineForClassFields")
            ? options.isOn("useDefineForClassFields")
            : !BEFORE_FIELDS.matcher(options.word("target")).matches();
    if (defines) {
      return;
    }
    for (Node field : fixes.all(Kind.FIELD)) {
      if (field.find(Role.VALUE) == null && !field.child(Role.KEY).text().startsWith("#")) {
        String text = "with these compiler options, tsc does not create a field without a value";
        fixes.report(
            Message.warning("field-not-emitted", Place.of(field), text)
                .withHelp("set `useDefineForClassFields` in tsconfig.json"));
        return;
      }
    }
  }
}
