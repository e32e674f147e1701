package typeshift.internal.infer.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import typeshift.internal.parse.Parser;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** The engine alone, on cells that stand for no code. */
class NetworkTest {
  private final Network net =
      new Network(
          (at, failure) -> {
            throw failure;
          });
  private final Node at;
  private final Atom text = net.primitive(Type.Primitive.STRING);
  private final Atom number = net.primitive(Type.Primitive.NUMBER);
  private final Cell first;
  private final Cell second;

  NetworkTest() throws Exception {
    at = Parser.parse(Path.of("a.js"), "a;", Dialect.JAVASCRIPT).root();
    first = net.cell(at);
    second = net.cell(at);
  }

  private void guess(Cell gap, Atom atom) {
    net.assuming(Basis.provisional(gap), () -> net.add(gap, atom));
  }

  private void thenAdd(Cell cell, Atom atom) {
    net.later(Stage.OPEN, at, () -> net.add(cell, atom));
  }

  @Test
  void anEdgeCarriesOnlyItsSorts() {
    net.edge(first, second, Sort.STRING);
    net.add(first, text);
    net.add(first, number);
    net.settle();
    assertEquals(List.of(text), second.atoms());
  }

  @Test
  void whatFollowsFromAGuessIsAGuess() {
    net.watch(first, atom -> net.add(second, number));
    guess(first, text);
    net.settle();
    assertEquals(Certainty.GUESSED, second.basisOf(number).certainty);
  }

  @Test
  void aWrittenValueHasFlowedOnceItMoves() {
    net.edge(first, second);
    net.assuming(Basis.of(first, Certainty.WRITTEN), () -> net.add(first, text));
    net.settle();
    assertEquals(Certainty.WRITTEN, first.basisOf(text).certainty);
    assertEquals(Certainty.FLOWED, second.basisOf(text).certainty);
  }

  @Test
  void aFactWithdrawsTheGuessFromAllThatItReached() {
    net.edge(first, second);
    guess(first, text);
    thenAdd(first, number);
    net.settle();
    assertEquals(List.of(number), first.atoms());
    assertEquals(List.of(number), second.atoms());
  }

  @Test
  void aValueThatAFactSupportsTooOutlivesTheGuess() {
    net.edge(first, second);
    guess(first, text);
    thenAdd(second, text);
    thenAdd(first, number);
    net.settle();
    assertEquals(Set.of(text, number), Set.copyOf(second.atoms()));
    assertEquals(Certainty.FLOWED, second.basisOf(text).certainty);
  }

  @Test
  void decisionsWaitForEarlierStages() {
    List<Stage> order = new ArrayList<>();
    for (Stage stage : List.of(Stage.OPEN, Stage.LOOKUP, Stage.DATA)) {
      net.later(stage, at, () -> order.add(stage));
    }
    net.settle();
    assertEquals(List.of(Stage.LOOKUP, Stage.DATA, Stage.OPEN), order);
  }

  @Test
  void workThatNeverEndsSpendsItsBudget() {
    net.attempt(at, this::growForever);
    net.settle();
    assertEquals(Set.of(at), net.exhausted());
  }

  private void growForever() {
    Cell next = net.cellOf(at, text);
    net.watch(next, atom -> growForever());
  }

  @Test
  void aFullCellSaysWhatItTurnedAway() {
    Obj last = null;
    for (int i = 0; i <= Limits.VALUES_PER_CELL; i++) {
      last = net.object(Obj.Form.PLAIN, at);
      net.add(first, last);
    }
    assertEquals(Map.of(first, Set.of(last)), net.overflow.take());
  }
}
