package typeshift.internal.library;

/**
 * One tag of a JSDoc comment.
 *
 * @param name without its at sign, and in its usual spelling: {@code arg} is {@code param}
 * @param type what stood in braces, without the marks for optional and rest; empty if nothing did
 * @param subject the name that the tag describes, which may have dots
 * @param text all that follows the type, or the tag's name if there is no type
 * @param description the prose after the type and the subject
 * @param start the offset of the at sign in the file
 * @param end the offset after the type and the subject
 */
record DocTag(
    String name,
    String type,
    String subject,
    boolean optional,
    boolean rest,
    String text,
    String description,
    int start,
    int end) {
  boolean is(String other) {
    return name.equals(other);
  }

  /** Whether it describes a part of another, as {@code options.depth} does. */
  boolean isNested() {
    return subject.indexOf('.') > 0;
  }
}
