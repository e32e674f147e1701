package typeshift.internal.record;

import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.observed.Probe;
import typeshift.internal.observed.Recording;

/** How much of the project a run got to. */
public record RunReach(int functions, int allFunctions, int files, int allFiles) {
  static RunReach of(Recording recording, RunPlan plan) {
    long functions =
        recording.files().values().stream()
            .flatMap(sightings -> sightings.keySet().stream())
            .filter(Probe::namesFunction)
            .count();
    return new RunReach((int) functions, plan.functions(), recording.files().size(), plan.files());
  }

  public boolean isEmpty() {
    return files == 0;
  }

  /** Why a run reached nothing. */
  static Message whyEmpty(RunPlan plan, Place place) {
    String cause = "the project's files were loaded, but none of their functions was called";
    String help = "record a command that uses the code, such as its tests";
    if (plan.hasDerivedFiles()
        && (plan.files() == 0 || (plan.hasSign("started") && !plan.hasSign("loaded")))) {
      cause = "Flow files and components are not watched, and no other source file was loaded";
      help = "migrate Flow files first; a recording then checks their types";
    } else if (plan.files() == 0) {
      cause = "the project has no function to watch outside its tests";
      help =
          "run typeshift in the project's folder; `typeshift migrate .` lists the files that stay";
    } else if (!plan.hasSign("started")) {
      cause = "the command started no Node process that took the recorder";
      help = "it comes through NODE_OPTIONS, so a script that sets that must add to it";
    } else if (plan.hasSign("old-node")) {
      cause = "this version of Node has no hook for ES modules";
      help = "use Node 18.19, 20.6 or later";
    } else if (!plan.hasSign("loaded")) {
      cause = "Node ran, but loaded none of the project's source files";
      help =
          "a build, a bundle and code in a browser are not watched; run the tests on the sources";
    }
    return Message.error("nothing-recorded", place, "nothing was recorded: " + cause)
        .withHelp(help);
  }
}
