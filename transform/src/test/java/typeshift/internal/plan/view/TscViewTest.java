package typeshift.internal.plan.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.plan.Planned;

/** The view predicts tsc, so tsc is asked whether it is right. */
class TscViewTest {
  private static final String SOURCE =
      """
      class Queue {
        constructor() { this.jobs = []; this.last = null; }
        add(job) { this.jobs.push(job); this.last = job; return this.jobs.length; }
        next() { return this.last ? this.last.title : undefined; }
      }
      function label(id, width) {
        if (width === undefined) width = 4;
        if (typeof id === "number") return id.toFixed(width);
        return Array.isArray(id) ? id.join() : id.padEnd(width);
      }
      function find(names, wanted) {
        let found = null;
        for (const name of names) {
          if (name.startsWith(wanted)) found = name;
        }
        return found && found.length;
      }
      const queue = new Queue();
      queue.add({ title: label(1), size: label("a", 2).length });
      label(["b"]);
      const match = /(a)/.exec(queue.next() || "");
      const sizes = new Map();
      sizes.set("a", find(["a"], "b"));
      const parsed = JSON.parse("1");
      try { console.log(match[1], sizes.get("a"), [1, 2].map((n) => n * 2), parsed); }
      catch (error) { console.log(error); }
      """;

  @Test
  void tscAgreesWithEveryPrediction(@TempDir Path folder) throws Exception {
    String config = "{\"compilerOptions\": {\"strict\": true, \"module\": \"nodenext\"}}";
    List<Predictions.Answer> answers =
        Predictions.of(Planned.of(folder, SOURCE, "tsconfig.json", config));
    assertEquals(List.of(), answers.stream().filter(it -> !it.agrees()).toList());
    assertTrue(answers.stream().filter(Predictions.Answer::isSure).count() > 50);
  }
}
