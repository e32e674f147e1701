package typeshift.internal.models.mongoose;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.library.Implied;
import typeshift.internal.library.Library;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;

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
    return schemas == null ? List.of() : schemas.complete(solution);
  }
}
