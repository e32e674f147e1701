package typeshift.internal.library;

import typeshift.internal.bind.Program;
import typeshift.internal.project.CompilerOptions;

/** Makes the {@link Library} of a program. */
public final class Libraries {
  private Libraries() {}

  /** Starts to read TypeScript's own declarations in the background, for a later {@link #load}. */
  public static void prepare(CompilerOptions options) {
    Thread reader = new Thread(() -> StandardLibs.readAll(options), "typeshift-libs");
    reader.setDaemon(true);
    reader.start();
  }

  /** Indexes the declarations that the program can see. Each is parsed when it is first needed. */
  public static Library load(Program program) {
    World world = new World(program);
    world.ambient.load();
    return new WrittenTypes(world);
  }
}
