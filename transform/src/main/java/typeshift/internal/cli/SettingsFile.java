package typeshift.internal.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.Repository;
import typeshift.internal.project.SourceText;
import typeshift.internal.syntax.Lines;

/**
 * typeshift.json. Each key is a flag in camel case, and stands in for that flag when it is not
 * given, so a new flag needs nothing here.
 */
final class SettingsFile {
  private static final String FILE = "typeshift.json";

  /** A file that someone else wrote must not turn a look into a write, or run a command. */
  private static final Set<String> FLAGS_ONLY =
      Set.of(
          "write",
          "watch",
          "install",
          "out",
          "updateBaseline",
          "formatter",
          "test",
          "testTimeout",
          "config",
          "help");

  private final Path file;
  private final Path workingFolder;

  private SettingsFile(Path file, Path workingFolder) {
    this.file = file;
    this.workingFolder = workingFolder;
  }

  /** The arguments that the file adds to those that were parsed. */
  static List<String> arguments(BaseCommand command, ParseResult parsed, Host host)
      throws RefusalException {
    Path file =
        command.config == null
            ? Repository.nearest(FILE, command.subject(host))
            : host.workingFolder().resolve(command.config).normalize();
    return file == null ? List.of() : new SettingsFile(file, host.workingFolder()).read(parsed);
  }

  private List<String> read(ParseResult parsed) throws RefusalException {
    Map<String, OptionSpec> own = optionsByKey(parsed.commandSpec());
    Set<String> known = new TreeSet<>(Set.of("$schema"));
    Main.commandLine(List.of())
        .getSubcommands()
        .values()
        .forEach(other -> known.addAll(optionsByKey(other.getCommandSpec()).keySet()));
    List<String> arguments = new ArrayList<>();
    for (Map.Entry<String, Object> setting : Json.readObject(file, "config").entrySet()) {
      String key = setting.getKey();
      if (FLAGS_ONLY.contains(key)) {
        throw refusal(key, "`" + key + "` can only be given on the command line", null);
      }
      if (!known.contains(key)) {
        known.removeAll(FLAGS_ONLY);
        throw refusal(
            key, "unknown key `" + key + "`", "did you mean `" + nearest(key, known) + "`?");
      }
      OptionSpec option = own.get(key);
      if (option != null && !parsed.hasMatchedOption(option)) {
        for (String value : values(key, setting.getValue(), option)) {
          arguments.add(option.longestName() + "=" + located(key, value, option));
        }
      }
    }
    return arguments;
  }

  private static Map<String, OptionSpec> optionsByKey(CommandSpec command) {
    Map<String, OptionSpec> options = new HashMap<>();
    for (OptionSpec option : command.options()) {
      Matcher dashes = Pattern.compile("-(\\w)").matcher(option.longestName().substring(2));
      options.put(dashes.replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT)), option);
    }
    return options;
  }

  private List<String> values(String key, Object value, OptionSpec option) throws RefusalException {
    List<String> strings = Json.strings(value);
    String expected = "a string";
    boolean fits = value instanceof String;
    if (option.typeInfo().isBoolean()) {
      expected = "true or false";
      fits = value instanceof Boolean;
      strings = List.of(value.toString());
    } else if (option.isMultiValue()) {
      expected = "a list of strings";
      fits |= value instanceof List<?> items && items.size() == strings.size();
    } else if (option.typeInfo().isEnum()) {
      List<String> words = Main.wordsOf(option.type());
      expected = "one of " + String.join(", ", words);
      fits = words.contains(value.toString());
    }
    if (!fits) {
      throw refusal(key, "`" + key + "` must be " + expected, null);
    }
    return strings;
  }

  /** A path in the file starts from the file's folder. */
  private String located(String key, String value, OptionSpec option) throws RefusalException {
    if (!Set.of("FILE", "DIR", "GLOB").contains(option.paramLabel())) {
      return value;
    }
    if (new File(value).isAbsolute() || List.of(value.split("[/\\\\]")).contains("..")) {
      throw refusal(key, "`" + key + "` must stay within the folder of this file", null);
    }
    String folder = FileNames.relative(workingFolder, FileNames.folder(file));
    return folder.isEmpty() ? value : folder + "/" + value;
  }

  private RefusalException refusal(String key, String cause, @Nullable String help) {
    String text = Objects.requireNonNullElse(SourceText.readOrNull(file), "");
    int start = text.indexOf('"' + key + '"');
    Place place =
        start < 0
            ? Place.of(file)
            : Place.of(file, new Lines(text), start, start + key.length() + 2);
    Message message = Message.error("config", place, cause);
    return new RefusalException(help == null ? message : message.withHelp(help));
  }

  private static String nearest(String key, Set<String> known) {
    return Collections.min(known, Comparator.comparingInt(other -> distance(key, other)));
  }

  /** How many characters must be added, dropped or replaced, whatever their case. */
  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.regionMatches(true, i, to, j - 1, 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
