package typeshift.internal.verify.repair;

/** Tells NullAway what a method's result says about its arguments, as in {@code null -> false}. */
@interface Contract {
  String value();
}
