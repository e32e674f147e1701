package typeshift.internal.verify.repair;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Set;
import org.junit.jupiter.api.Test;

class MinimumCutTest {
  @Test
  void cutsOnceAboveTwoUses() {
    MinimumCut graph = new MinimumCut();
    graph.add("source", "value", MinimumCut.UNCUTTABLE);
    graph.add("value", "variable", 1);
    for (String use : new String[] {"first", "second"}) {
      graph.add("variable", use, MinimumCut.UNCUTTABLE);
      graph.add(use, "sink", 1);
    }
    assertEquals(Set.of("variable", "first", "second", "sink"), graph.sinkSide("source", "sink"));
  }

  @Test
  void staysAtTheSinkWhereMovingSavesNothing() {
    MinimumCut graph = new MinimumCut();
    graph.add("source", "variable", 1);
    graph.add("variable", "sink", 1);
    assertEquals(Set.of("sink"), graph.sinkSide("source", "sink"));
  }

  @Test
  void takesBackTheFlowOfAnEarlierPath() {
    MinimumCut graph = new MinimumCut();
    graph.add("source", "a", 1);
    graph.add("source", "b", 1);
    graph.add("a", "c", 1);
    graph.add("a", "d", 1);
    graph.add("b", "c", 1);
    graph.add("c", "sink", 1);
    graph.add("d", "sink", 1);
    assertEquals(Set.of("sink"), graph.sinkSide("source", "sink"));
  }
}
