package typeshift.internal.infer.constraints;

/**
 * The calls in the files that the user named as evidence. They show values that the project's
 * functions must admit, and never that nothing else is admitted.
 */
public final class TestCalls implements EvidenceSource {
  @Override
  public void supply(Flow flow, EvidenceIntake intake) {
    flow.hooks.calls.add((call, frame, result) -> ExpectedFailures.covers(call));
    flow.hooks.arguments.add(
        (site, argument, position) -> {
          boolean isExample = intake.isExample(site.op.node()) && !intake.isExample(position.at);
          if (isExample) {
            intake.admit(position, argument);
          }
          return isExample;
        });
  }
}
