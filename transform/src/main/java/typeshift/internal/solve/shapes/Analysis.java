package typeshift.internal.solve.shapes;

/** The parts of the analysis that its later steps share. */
record Analysis(Traces traces, Tracking tracking, Deltas deltas, Faults faults) {}
