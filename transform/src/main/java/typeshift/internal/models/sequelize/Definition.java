package typeshift.internal.models.sequelize;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.ImpliedShape;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/**
 * One model of the project.
 *
 * @param call its {@code define} or {@code init}
 * @param declared its class, if it has one
 * @param factory the function that makes it, if it is not made at the top of its file
 * @param row its instances. A class at the top of a file is their type itself, and gets these
 *     members
 */
record Definition(
    String name, Node call, @Nullable Node declared, @Nullable Node factory, ImpliedShape row) {

  boolean isOwnType() {
    return declared != null && factory == null;
  }

  List<Property> members() {
    return ((Type.Structure) row.body()).members().properties();
  }

  /** The {@code associate} that sequelize-cli's index file calls; null if it has none. */
  @Nullable Node associate() {
    for (Node it : factory == null ? List.<Node>of() : call.file().nodes()) {
      if (it.is(Kind.METHOD)
          && it.has(Flag.STATIC)
          && ProjectNames.ofMember(it).equals("associate")) {
        return it;
      } else if (it.is(Kind.ASSIGNMENT)
          && it.child(Role.TARGET).text().equals("associate")
          && it.child(Role.VALUE).kind().isFunction()) {
        return it.child(Role.VALUE);
      }
    }
    return null;
  }
}
