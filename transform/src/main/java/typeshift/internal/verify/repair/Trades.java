package typeshift.internal.verify.repair;

import java.util.Optional;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** Finds the one assertion that answers an error which a trial has caused, if it may be true. */
record Trades(Repairer repairer, Scene scene) {
  Optional<Choice> answer(Fault fault) {
    Optional<Choice> answer =
        repairer.candidates(fault, scene).stream()
            .filter(it -> it.cost() == Fix.Cost.CAST && it.repairs().size() == 1)
            .map(it -> it.repairs().get(0))
            .filter(it -> !scene.isChosen(it))
            .findFirst()
            .filter(this::isPlausible);
    answer.ifPresent(scene.history()::noteAdded);
    return answer;
  }

  private boolean isPlausible(Choice choice) {
    Node value = choice.node();
    if (value == null
        || !History.isAssertion(choice)
        || SyntaxQuestions.isFresh(value)
        || SyntaxQuestions.outcomes(value).stream().anyMatch(SyntaxQuestions::isNothing)) {
      return false;
    }
    if (!(choice instanceof Choice.Cast cast)) {
      return scene.present(scene.solved(value)) != Type.Primitive.NEVER;
    }
    Type wanted = scene.present(cast.chain().get(0));
    Type solved = scene.solved(value);
    return cast.chain().size() == 1
        && (!(wanted instanceof Type.Intersection) || UniformRecords.isRecord(wanted))
        && !(wanted instanceof Type.Opaque)
        && scene.algebra().calls(wanted).isEmpty()
        && (Kinds.saysNothing(solved) || scene.algebra().isComparable(solved, wanted));
  }
}
