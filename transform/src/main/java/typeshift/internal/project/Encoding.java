package typeshift.internal.project;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How a file's text is saved. Decoding and then encoding gives back the same bytes. */
public enum Encoding {
  UTF_8_WITH_MARK(StandardCharsets.UTF_8, "\357\273\277"),
  UTF_16_LITTLE_ENDIAN(StandardCharsets.UTF_16LE, "\377\376"),
  UTF_16_BIG_ENDIAN(StandardCharsets.UTF_16BE, "\376\377"),
  UTF_8(StandardCharsets.UTF_8, ""),
  /** Stands for every encoding that extends ASCII a byte at a time, since it keeps each byte. */
  LATIN_1(StandardCharsets.ISO_8859_1, "");

  private final Charset charset;
  private final byte[] mark;

  Encoding(Charset charset, String mark) {
    this.charset = charset;
    this.mark = mark.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** The encoding that the byte order mark names, and UTF-8 where there is none. */
  static Encoding marked(byte[] bytes) {
    for (Encoding encoding : values()) {
      int length = encoding.mark.length;
      if (bytes.length >= length && Arrays.equals(bytes, 0, length, encoding.mark, 0, length)) {
        return encoding;
      }
    }
    return UTF_8;
  }

  /** The text after the mark, or null if the bytes are not valid in this encoding. */
  @Nullable String decode(byte[] bytes) {
    String text = new String(bytes, mark.length, bytes.length - mark.length, charset);
    boolean mayBeDamaged = text.indexOf(0xFFFD) >= 0;
    return !mayBeDamaged || Arrays.equals(encode(text), bytes) ? text : null;
  }

  /** The text of bytes that {@link #encode} gave. */
  public static String textOf(byte[] bytes) {
    String text = marked(bytes).decode(bytes);
    return text != null ? text : new String(bytes, StandardCharsets.ISO_8859_1);
  }

  /** The mark and the text. See {@link #canEncode}. */
  public byte[] encode(String text) {
    byte[] body = text.getBytes(charset);
    byte[] bytes = Arrays.copyOf(mark, mark.length + body.length);
    System.arraycopy(body, 0, bytes, mark.length, body.length);
    return bytes;
  }

  public boolean canEncode(String text) {
    return new String(text.getBytes(charset), charset).equals(text);
  }

  public String charsetName() {
    return charset.name();
  }
}
