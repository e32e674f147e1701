package typeshift.internal.library;

import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.SourceFile;

/** The names that JSDoc adds to a file, for the resolver of names, which reads no types. */
interface CommentNames {

  /** The type of that name that the file's comments declare, and so export. */
  @Nullable Entity declared(SourceFile file, String name);

  /** What a comment of the file declares or imports under the name. */
  @Nullable Entity named(SourceFile file, String name, Entity.Meaning meaning);
}
