package typeshift.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.output.StableIds;
import typeshift.internal.review.FileReview;
import typeshift.internal.review.Question;
import typeshift.internal.review.Remark;

/** The remarks and the questions of a run in their order, each with its stable id. */
final class Items {
  /** A remark, and the id of the question that stands for it, if one does. */
  record Item(String id, Remark remark, @Nullable String question) {}

  final Map<String, Question> questions = new LinkedHashMap<>();
  final List<Item> remarks = new ArrayList<>();

  /** The riskiest remarks come first. */
  Items(List<FileReview> files, List<Message> messages, List<Question> asked) {
    StableIds ids = new StableIds();
    Map<Place, String> questionAt = new HashMap<>();
    for (Question it : asked) {
      String id =
          ids.of(
              "question " + it.subject().symbol() + " " + it.type(), it.subject().place().path());
      questions.put(id, it);
      it.uses().forEach(place -> questionAt.putIfAbsent(place, id));
    }
    for (Message message : messages) {
      String id = ids.of(message);
      if (needsLook(message)) {
        remarks.add(new Item(id, Remark.of(message), null));
      }
    }
    for (FileReview file : files) {
      for (Remark it : file.remarks()) {
        String question = it.topic().restsOnSlot() ? questionAt.get(it.place()) : null;
        remarks.add(new Item(ids.of(it.topic() + it.title(), it.place()), it, question));
      }
    }
    remarks.sort(
        Comparator.comparing(
            Item::remark,
            Comparator.comparing(Remark::topic)
                .thenComparing(remark -> remark.place().path())
                .thenComparingInt(remark -> remark.place().line())));
  }

  /** Advice, and what is about the project as a whole, goes into the summary instead. */
  static boolean needsLook(Message message) {
    return message.isError()
        || (message.severity() == Message.Severity.WARNING && message.place().line() > 0);
  }
}
