package typeshift.internal.infer.engine;

/** Every number that bounds inference, or at which a heuristic changes its mind. */
public final class Limits {
  // The budget of work.

  /** One expression that causes more steps is followed no further. */
  public static final int STEPS_PER_PLACE = 40_000;

  /** The same, once the program as a whole has spent its share. */
  public static final int STEPS_WHEN_SCARCE = 100;

  /** A program's share, for each of its expressions. Most programs need under half of it. */
  public static final int STEPS_ON_AVERAGE = 12;

  /** So that the average does not bind in a small program. */
  public static final int STEPS_BESIDES = 500_000;

  /**
   * A copy that joins more pairs of objects is a helper that serves unrelated callers. It would
   * give each of its targets the properties of all its sources.
   */
  public static final int PAIRS_PER_COPY = 150;

  /** An object that is copied from more objects than this is some data of no one shape. */
  public static final int SOURCES_PER_OBJECT = 24;

  /** A type with more parts gets a name, so that types which hold it stay small. */
  public static final int PARTS_OF_UNNAMED_TYPE = 2_000;

  // Values in a cell.

  /** Further literals widen to their primitive type. */
  public static final int LITERALS_PER_CELL = 24;

  /** Past it, a cell takes only values of new sorts. */
  public static final int VALUES_PER_CELL = 48;

  /** Further ones are merged with these, since each would repeat all propagation downstream. */
  public static final int GUESSED_OBJECTS_PER_CELL = 3;

  // Changes of shape.

  /** A larger function is not read as one that only hands an object to a callback. */
  public static final int OPERATIONS_OF_RELAY = 40;

  /** A larger function is not read as a {@code pick} or an {@code omit}. */
  public static final int OPERATIONS_OF_SELECTOR = 120;

  /** A larger function is not read as a merge. */
  public static final int OPERATIONS_OF_MERGER = 250;

  /** How many levels of inner objects a deep merge is worked out for. */
  public static final int LEVELS_OF_DEEP_MERGE = 4;

  /** How far a value is followed to a use that tells its rough type. */
  public static final int STEPS_TO_ROUGH_DEMAND = 6;

  /** A value that is made in more places has no one outline. */
  public static final int ALLOCATION_SITES_PER_VALUE = 8;

  /** Through how many calls an argument is followed to a use that fails on it. */
  public static final int CALLS_TO_MISUSE = 3;

  /** How many properties, inner ones too, a function is noted to need. */
  public static final int NEEDED_PATHS = 200;

  /** Through how many joins a result is followed back to the shape that goes with it. */
  public static final int BRANCHES_TO_RESULT = 3;

  /** How often functions that call each other are traced again. */
  public static final int ROUNDS_OVER_RECURSION = 5;

  /** A longer cycle of calls is not traced again. */
  public static final int OBJECTS_IN_RECURSION = 6;

  /** How many levels inside an object its uses are noted. */
  public static final int LEVELS_OF_FOLLOWED_OBJECT = 4;

  /** How many reads of one property are kept to show in a message. */
  public static final int READS_PER_PROPERTY = 4;

  /** A loop over more fixed keys than this is taken to go over a dictionary. */
  public static final int KEYS_OF_EXPANDED_LOOP = 40;

  /** How many branches back a write looks for the test of its property's type. */
  public static final int BLOCKS_TO_TYPE_TEST = 6;

  /** How many levels inside an object a change is followed. */
  public static final int LEVELS_OF_CHANGE = 4;

  /** How many changed properties one object can have. */
  public static final int CHANGED_PATHS = 200;

  // Context cloning.

  /** A call inside so many clones of helpers goes to the function itself. */
  public static final int LEVELS_OF_CLONES = 3;

  /** A larger function is not cloned for each call. */
  public static final int OPERATIONS_OF_HELPER = 320;

  /** Further calls share one analysis. */
  public static final int CLONES_PER_HELPER = 60;

  /** The size of all clones together. */
  public static final int CLONED_OPERATIONS = 400_000;

  /** A larger class is not cloned for each {@code new}. */
  public static final int OPERATIONS_OF_CONTAINER = 2500;

  /** Further instances share one analysis. */
  public static final int CLONES_PER_CONTAINER = 12;

  // Constraints.

  /** A written type with more members is extended, and not copied. */
  public static final int MEMBERS_COPIED_FROM_TYPE = 12;

  /** A value that came further is no longer plainly what the code hands over. */
  public static final int STEPS_TO_CONTRADICTION = 12;

  /** A longer array literal is a list, whatever its elements are. */
  public static final int PLACES_IN_TUPLE = 8;

  /** A computed key on a written type with more members gives {@code any}. */
  public static final int MEMBERS_OF_TABLE = 40;

  /** How deep in a parameter's type a type parameter is looked for. */
  public static final int LEVELS_TO_TYPE_PARAMETER = 3;

  /** A property that none of so many objects has is no property of each of them. */
  public static final int INSTANCES_LACKING_PROPERTY = 6;

  /** An object with more named properties does not answer to any name. */
  public static final int NAMES_IN_DICTIONARY = 3;

  /** A comment's union of more objects, used without a test, only names a family. */
  public static final int MEMBERS_OF_FAMILY = 8;

  /** A larger function is not read as a predicate. */
  public static final int OPERATIONS_OF_PREDICATE = 2_000;

  /** Bounds a function that hands its arguments to itself with one more in front. */
  public static final int FORWARDED_ARGUMENTS = 8;

  // Heuristics. A tier is one call, return or property on a value's way.

  /** How many cells and uses a forward slice takes in. */
  public static final int CELLS_PER_SLICE = 700;

  /** How many edges, and uses, of one cell it takes in. */
  public static final int BRANCHES_PER_SLICED_CELL = 150;

  /** A cell with so many sorts takes anything, and so says nothing about one more value. */
  public static final int SORTS_OF_MIXED_CELL = 4;

  /** How far a value is followed to the uses that tell its type. */
  public static final int TIERS_FOR_GUESS = 6;

  /** A test that lies further from a value is not taken to show that it may be left out. */
  public static final int TIERS_TO_PROBE = 2;

  /** A use that lies further from a value may be meant for others that took the same way. */
  public static final int TIERS_TO_OWN_USE = 1;

  /** So many kinds of value are what people would write out, though others would pass too. */
  public static final int KINDS_OF_PLAIN_UNION = 2;

  /** A guessed object that lies deeper is not offered the defaults that it is copied over. */
  public static final int LEVELS_OF_OPTIONS = 2;

  /** The parts of a guessed object that lies deeper are {@code unknown}. */
  public static final int LEVELS_OF_GUESSED_OBJECT = 6;

  /** How many of the shapes that it meets a guess takes on. */
  public static final int SHAPES_PER_GUESS = 9;

  /** A tag with more values gives one interface, and no union. */
  public static final int GUESSED_VARIANTS = 9;

  /** A library that takes more kinds says little about any one caller. */
  public static final int ALTERNATIVES_OF_DEMAND = 4;

  /** A single member that more types have does not tell them apart. */
  public static final int TYPES_PER_TELLING_MEMBER = 3;

  /** How deep the arguments of a helper's calls are compared. */
  public static final int LEVELS_OF_COMPARED_ARGUMENT = 2;

  /** How far a parameter is followed to see whether it is walked as arbitrary data. */
  public static final int TIERS_FOR_WALK = 4;

  /** How many cells such data is followed into. */
  public static final int CELLS_PER_WALK = 500;

  /** Where more shapes meet, meeting alone shows no kinship. */
  public static final int SHAPES_THAT_MEET_AS_KIN = 3;

  /** A shape with more names shares one with almost any other. */
  public static final int NAMES_OF_BROAD_SHAPE = 24;

  /** Merging can make further objects meet, and so is repeated. */
  public static final int MERGE_ROUNDS = 12;

  /** How many of the functions that a constructor calls are searched for the write of a field. */
  public static final int FUNCTIONS_OF_CONSTRUCTOR = 40;

  /** Past it, a property does not count as set on every path. */
  public static final int BLOCKS_PER_PATH_SEARCH = 1000;

  // Reading types off the network.

  /** A wider union of objects is {@code any}. */
  public static final int ALTERNATIVES_OF_UNION = 9;

  /** Where more kinds meet in a written {@code any}, its author probably meant it. */
  public static final int ALTERNATIVES_IN_HOLE = 3;

  /** What lies deeper inside arrays and functions is {@code any}. */
  public static final int LEVELS_OF_UNNAMED_TYPE = 8;

  /** So many subclasses are written as their common base. */
  public static final int SUBCLASSES_AS_BASE = 5;

  /** A shape with more properties that are read by name gets no index signature. */
  public static final int NAMES_BESIDE_INDEX = 16;

  /** More literals than this with one shape are the rows of a table, and no variant. */
  public static final int LITERALS_OF_VARIANT = 16;

  /** With more types among its members, an object has `unknown` under a computed key. */
  public static final int TYPES_IN_INDEX = 3;

  /** A value that gets into more objects would make too much generic. */
  public static final int HOLDERS_OF_GENERIC_VALUE = 30;

  /** One opaque field among more than these is {@code unknown}, and no type parameter. */
  public static final int FIELDS_OF_GENERIC_SHAPE = 7;

  /** How far a function is followed to the calls that shape its type. */
  public static final int TIERS_TO_CALL = 5;

  /** How far a parameter is followed to the tests that say what callers may pass. */
  public static final int TIERS_FOR_CALLERS = 4;

  /** Through how many variables it is followed to another function's parameter. */
  public static final int CELLS_TO_INNER_PARAMETER = 20;

  /** So many uses that fail on a value rule it out, even if none is on every path. */
  public static final int USES_THAT_RULE_OUT = 3;

  /** How many of a cell's values an explanation traces. */
  public static final int EXPLAINED_VALUES = 3;

  /** How many steps of each it names. */
  public static final int EXPLAINED_STEPS = 3;

  /** How many uses it names. */
  public static final int EXPLAINED_USES = 3;

  /** Longer code is not quoted in it. */
  public static final int QUOTED_CHARACTERS = 30;

  private Limits() {}
}
