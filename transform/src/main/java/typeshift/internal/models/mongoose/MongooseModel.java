package typeshift.internal.models.mongoose;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.library.Implied;
import typeshift.internal.library.Library;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Reads Mongoose's schemas as the types of their documents. */
public final class MongooseModel implements LibraryModel {
  private @Nullable MongooseSchemas schemas;

  @Override
  public void imply(ProjectNames names, Implied implied) {
    ProjectNames.Dependency mongoose = names.imported("mongoose");
    if (mongoose != null) {
      schemas = new MongooseSchemas(names, mongoose, implied);
      schemas.findAll();
    }
  }

  @Override
  public List<Requirement> require(Library library, Solution solution) {
    if (schemas == null) {
      return List.of();
    }
    List<Requirement> all = new ArrayList<>(schemas.complete(solution));
    for (Node access : library.names().inJavaScript(Kind.MEMBER)) {
      if (isUndeclaredShorthand(access, library, solution)) {
        int end = access.child(Role.OBJECT).end();
        String reason =
            "`Schema.ObjectId` is `Schema.Types.ObjectId`, and the types know only that";
        all.add(new Requirement.Respelled(access, end, end, ".Types", reason));
      }
    }
    for (Node assignment : library.names().inJavaScript(Kind.ASSIGNMENT)) {
      if (setsDateByNumber(assignment, library, solution)) {
        Node time = assignment.child(Role.VALUE);
        String reason = "Mongoose makes a date of the number, and its types demand one";
        all.add(new Requirement.Converted(time, "new Date", reason));
      }
    }
    return all;
  }

  private static boolean isUndeclaredShorthand(Node access, Library library, Solution solution) {
    Node owner = access.child(Role.OBJECT);
    return access.text().equals("ObjectId")
        && owner.text().equals("Schema")
        && library.algebra().property(solution.typeAt(owner), "Types") != null
        && library.algebra().property(solution.typeAt(owner), "ObjectId") == null;
  }

  /** {@code order.paidAt = Date.now()}, on a document. */
  private static boolean setsDateByNumber(Node assignment, Library library, Solution solution) {
    Node target = assignment.child(Role.TARGET);
    if (!target.is(Kind.MEMBER)
        || !assignment.text().equals("=")
        || !assignment.parent().is(Kind.EXPRESSION_STATEMENT)
        || solution.typeAt(assignment.child(Role.VALUE)) != Type.Primitive.NUMBER) {
      return false;
    }
    Type owner = present(solution.typeAt(target.child(Role.OBJECT)));
    Property field = library.algebra().property(owner, target.text());
    return field != null
        && present(field.type()).equals(library.names().global("Date"))
        && library.algebra().property(owner, "markModified") != null;
  }

  private static Type present(Type type) {
    return Types.filter(type, it -> it != Type.Primitive.NULL && it != Type.Primitive.UNDEFINED);
  }
}
