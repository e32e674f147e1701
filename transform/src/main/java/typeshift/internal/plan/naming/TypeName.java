package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words of a type's name, spelled out and each said once. */
record TypeName(List<String> words) {
  /** A longer name loses its first words. */
  static final int MAX_LETTERS = 30;

  private static final Pattern CONSTANT_PREFIX = Pattern.compile("^\\W*k(?=\\p{Lu})");
  private static final Pattern COUNTER = Pattern.compile("(?<=\\p{L}{4})\\d$");
  private static final Pattern WORD =
      Pattern.compile("\\p{Lu}+(?!\\p{Ll})\\p{Nd}*|\\p{L}[\\p{L}&&[^\\p{Lu}]]*\\p{Nd}*");
  private static final Set<String> FILLERS = Set.of("Tmp", "Temp", "Lib", "My", "The");
  private static final Pattern VAGUE =
      Pattern.compile(
          ".{0,2}|Callback|Function|Done|Next|Value|Object|Arguments?|Arg(ument)?\\d+|Item|Data"
              + "|Result|Text|List|Input|Type|This|Self|That|Other|Default|Original|Entry");
  private static final Pattern VERB =
      Pattern.compile("Create|Make|Build|New|Get|Set|Add|Is|Has|To|On|Do|Handle|Init|Normalize");
  private static final Map<String, String> SPELLED_OUT =
      Stream.of(
              ("Cb=Callback Fn=Function Func=Function Fun=Function Opts=Options Opt=Options"
                   + " Ctx=Context Cfg=Config Val=Value Arg=Argument Args=Arguments Err=Error"
                   + " Er=Error Arr=List Obj=Object Str=Text Req=Request Res=Response Msg=Message"
                   + " Buf=Buffer El=Element Elem=Element Ev=Event Evt=Event Ret=Result Retv=Result"
                   + " Src=Source Dest=Destination Dst=Destination Pkg=Package")
                  .split(" ", -1))
          .map(pair -> pair.split("=", -1))
          .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));

  private static final Map<String, TypeName> READ = new ConcurrentHashMap<>();

  TypeName {
    // The last word is the noun, so it is its earlier use that goes.
    List<String> once = new ArrayList<>(new LinkedHashSet<>(words));
    if (!words.isEmpty()) {
      once.remove(words.get(words.size() - 1));
      once.add(words.get(words.size() - 1));
    }
    while (once.size() > 1 && String.join("", once).length() > MAX_LETTERS) {
      once.remove(0);
      if (once.size() > 1 && once.get(0).matches("With|Or|And|Of")) {
        once.remove(0);
      }
    }
    words = List.copyOf(once);
  }

  /** The words of a name in the code: {@code kReplyOpts2} gives Reply and Options. */
  static TypeName of(String text) {
    return READ.computeIfAbsent(text, TypeName::read);
  }

  private static TypeName read(String text) {
    List<String> words = new ArrayList<>();
    Matcher word = WORD.matcher(CONSTANT_PREFIX.matcher(text).replaceFirst(""));
    boolean shouts = text.equals(text.toUpperCase(Locale.ROOT)) && text.length() > 3;
    while (word.find()) {
      String found = COUNTER.matcher(word.group()).replaceFirst("");
      String rest = found.substring(1);
      String capitalized =
          Character.toUpperCase(found.charAt(0)) + (shouts ? rest.toLowerCase(Locale.ROOT) : rest);
      if (!FILLERS.contains(capitalized)) {
        words.add(SPELLED_OUT.getOrDefault(capitalized, capitalized));
      }
    }
    return new TypeName(words);
  }

  boolean isEmpty() {
    return words.isEmpty();
  }

  /** Whether it could name anything. */
  boolean isVague() {
    return VAGUE.matcher(toString()).matches();
  }

  /** Whether it says only what a function does, and not to what. */
  boolean isVerb() {
    return VERB.matcher(toString()).matches();
  }

  String noun() {
    return isEmpty() ? "" : words.get(words.size() - 1);
  }

  /** What a function of this name deals with: {@code createTask} gives Task. */
  TypeName topic() {
    return words.size() > 1 && VERB.matcher(words.get(0)).matches()
        ? new TypeName(words.subList(1, words.size()))
        : this;
  }

  /** The words that both have, if they end in the same noun; otherwise none. */
  TypeName sharedWith(TypeName other) {
    return new TypeName(
        noun().equals(other.noun())
            ? words.stream().filter(other.words::contains).toList()
            : List.of());
  }

  TypeName then(TypeName other) {
    return new TypeName(Stream.concat(words.stream(), other.words.stream()).toList());
  }

  TypeName then(String text) {
    return then(of(text));
  }

  @Override
  public String toString() {
    return String.join("", words);
  }
}
