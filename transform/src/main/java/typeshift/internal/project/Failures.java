package typeshift.internal.project;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts the file system's failures into words. */
public final class Failures {
  private Failures() {}

  /** The cause alone, without the path or the name of a Java class. */
  public static String cause(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "a file of that name exists";
    }
    String cause =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return cause == null || cause.isEmpty()
        ? "input/output error"
        : Character.toLowerCase(cause.charAt(0)) + cause.substring(1);
  }
}
