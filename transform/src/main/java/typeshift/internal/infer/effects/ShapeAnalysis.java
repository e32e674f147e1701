package typeshift.internal.infer.effects;

/** The parts of the analysis that its later steps share. */
record ShapeAnalysis(Traces traces, Tracking tracking, Deltas deltas, Faults faults) {}
