package typeshift.internal.plan.runtime;

import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Reports the fields that the project's options make tsc leave out. */
final class ClassFields {
  private ClassFields() {}

  static void fix(Fixes fixes) {
    if (fixes.options().effective().useDefineForClassFields()) {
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
