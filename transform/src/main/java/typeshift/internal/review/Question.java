package typeshift.internal.review;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;

/**
 * A slot whose type many casts, {@code any}s and assumptions rest on.
 *
 * @param slots the slot, and then those that are like it, which one answer should suit
 * @param type as it is now
 * @param candidates the types that the code suggests in its place, the likeliest first
 * @param uses the places of the casts, {@code any}s and assumptions, in the original
 */
public record Question(
    List<Asked> slots,
    String type,
    boolean isGuessed,
    int casts,
    int anys,
    int assumed,
    List<String> candidates,
    List<Place> uses,
    List<Message.Note> evidence) {

  /**
   * A slot.
   *
   * @param place in the original
   * @param target the file that it is in after the write
   */
  public record Asked(String symbol, Place place, Path target) {}

  public Asked subject() {
    return slots.get(0);
  }

  public int weight() {
    return casts + anys + assumed;
  }

  /** What an answer could remove, in words. */
  public String stake() {
    return Stream.of(
            casts == 0 ? "" : casts + (casts == 1 ? " cast" : " casts"),
            anys == 0 ? "" : anys + " `any`",
            assumed == 0 ? "" : assumed + (assumed == 1 ? " assumption" : " assumptions"))
        .filter(it -> !it.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
