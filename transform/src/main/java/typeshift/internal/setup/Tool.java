package typeshift.internal.setup;

/** Something that runs or builds the project's code. */
interface Tool {
  /** What the project's use of it comes to, as the text of a message. */
  String title(Application application);

  boolean isUsedBy(Application application);

  void advise(Application application, Advice advice);
}
