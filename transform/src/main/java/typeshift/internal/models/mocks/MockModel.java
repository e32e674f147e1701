package typeshift.internal.models.mocks;

import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.project.FileNames;

/**
 * Keeps what a test runner puts on a function out of that function's type.
 *
 * <pre>jest.mock("./stock"); stock.countOf.mockResolvedValue(3);</pre>
 */
public final class MockModel implements LibraryModel {
  @Override
  public void attach(Flow flow, Hooks hooks) {
    hooks.borrowedMembers.add(
        read ->
            String.valueOf(read.name()).matches("mock([A-Z]\\w*)?")
                && FileNames.isTest(read.node().file().path(), flow.program.project().root()));
  }
}
