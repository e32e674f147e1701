package typeshift.internal.plan.choice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** An immutable set of choices: those of the rules, or the repairs of all rounds so far. */
public final class Choices {
  public static final Choices NONE = new Choices(new LinkedHashMap<>());

  private final Map<Object, Choice> byKey;
  private final Map<SourceFile, List<Choice>> byFile;
  private final List<Choice> shared;
  private final Map<Declaration, List<Choice.Member>> byOwner;
  private final @Nullable Consumer<Predicate<Choices>> watcher;

  private Choices(Choices original, Consumer<Predicate<Choices>> watcher) {
    byKey = original.byKey;
    byFile = original.byFile;
    shared = original.shared;
    byOwner = original.byOwner;
    this.watcher = watcher;
  }

  private Choices(Map<Object, Choice> byKey) {
    this.byKey = byKey;
    byFile = new HashMap<>();
    shared = new ArrayList<>();
    byOwner = new HashMap<>();
    watcher = null;
    for (Choice choice : byKey.values()) {
      Node node = choice.node();
      if (node == null) {
        shared.add(choice);
      } else {
        byFile.computeIfAbsent(node.file(), unused -> new ArrayList<>()).add(choice);
      }
      if (choice instanceof Choice.Member member) {
        byOwner.computeIfAbsent(member.owner(), unused -> new ArrayList<>()).add(member);
      }
    }
  }

  /** These choices and some more. It copies, so give it a whole round at once. */
  public Choices with(Collection<? extends Choice> more) {
    Map<Object, Choice> all = new LinkedHashMap<>(byKey);
    more.forEach(choice -> all.put(choice.key(), choice));
    return new Choices(all);
  }

  /** The same choices. Each read gives the watcher a test of whether others would answer alike. */
  public Choices watchedBy(Consumer<Predicate<Choices>> newWatcher) {
    return new Choices(this, newWatcher);
  }

  private <T extends @Nullable Object> T read(Function<Choices, T> question) {
    T answer = question.apply(this);
    if (watcher != null) {
      watcher.accept(others -> Objects.equals(answer, question.apply(others)));
    }
    return answer;
  }

  public Collection<Choice> all() {
    return Collections.unmodifiableCollection(read(it -> it.byKey).values());
  }

  /** The type on a slot; for a cast, the last of its chain. Null where nothing is written. */
  public @Nullable Type typeOn(Slot slot) {
    Choice choice = find(slot);
    if (choice instanceof Choice.Cast cast && !cast.chain().isEmpty()) {
      return cast.chain().get(cast.chain().size() - 1);
    }
    return choice instanceof Choice.Annotate annotate ? annotate.type() : null;
  }

  /** Whether exactly this choice is in force. */
  public boolean has(Choice choice) {
    return choice.equals(find(choice.key()));
  }

  /** The choice that has the key, such as a {@link Slot}. */
  public @Nullable Choice find(Object key) {
    return read(it -> it.byKey.get(key));
  }

  /** The choices of one file's nodes, in the order in which they came. */
  public List<Choice> in(SourceFile file) {
    return Collections.unmodifiableList(read(it -> it.byFile.getOrDefault(file, List.of())));
  }

  /** The choices that belong to no one file. */
  public List<Choice> shared() {
    return Collections.unmodifiableList(read(it -> it.shared));
  }

  /** The members, own or static, with the choices of that declaration applied. */
  public List<Property> members(Declaration owner, boolean isStatic, List<Property> members) {
    List<Choice.Member> changes = read(it -> it.byOwner.getOrDefault(owner, List.of()));
    if (changes.isEmpty()) {
      return members;
    }
    Map<String, Property> byName = new LinkedHashMap<>();
    members.forEach(member -> byName.put(member.name(), member));
    for (Choice.Member change : changes) {
      if (change.isStatic() == isStatic) {
        byName.put(change.property().name(), change.property());
      }
    }
    return List.copyOf(byName.values());
  }
}
