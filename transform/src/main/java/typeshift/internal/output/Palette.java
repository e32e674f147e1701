package typeshift.internal.output;

/** A terminal's colours, or none. */
public record Palette(boolean isOn) {
  public static final Palette PLAIN = new Palette(false);

  public String bold(String text) {
    return paint("1", text);
  }

  public String red(String text) {
    return paint("31", text);
  }

  public String green(String text) {
    return paint("32", text);
  }

  public String yellow(String text) {
    return paint("33", text);
  }

  public String cyan(String text) {
    return paint("36", text);
  }

  private String paint(String code, String text) {
    return isOn ? "\033[" + code + "m" + text + "\033[0m" : text;
  }
}
