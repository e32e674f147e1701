package typeshift.internal.plan.view;

/** A modest prediction of what tsc infers once the plan is written. */
public final class TscView {
  public TscView(Facts facts) {}
}
