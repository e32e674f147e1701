package typeshift.internal.library;

import typeshift.internal.bind.Program;

/** Makes the {@link Library} of a program. */
public final class Libraries {
  private Libraries() {}

  /** Indexes the declarations that the program can see. Each is parsed when it is first needed. */
  public static Library load(Program program) {
    World world = new World(program);
    world.ambient.load();
    return new WrittenTypes(world);
  }
}
