package typeshift.internal.infer.engine;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.types.Type;

/** Like objects that share one type. Slots of one name hold the same throughout a group. */
public final class Group implements Iterable<Obj> {
  private final List<Obj> members = new ArrayList<>(1);
  private final Set<String> names = new LinkedHashSet<>();

  /** One slot for each name, with the empty name for the entries; null for a lone object. */
  private @Nullable Map<String, PropertySlot> samples;

  private boolean hasMade;
  private String concept = "";
  private @Nullable Type base;

  Group(Obj first) {
    members.add(first);
  }

  public Obj leader() {
    return members.get(0);
  }

  public int size() {
    return members.size();
  }

  @Override
  public Iterator<Obj> iterator() {
    return members.iterator();
  }

  public Stream<Obj> stream() {
    return members.stream();
  }

  /** The names of the properties that any member has. */
  public Set<String> names() {
    return names;
  }

  /** The members' slots of that name. */
  public List<PropertySlot> slotsNamed(String name) {
    List<PropertySlot> found = new ArrayList<>(1);
    for (int i = 0; i < members.size(); i++) {
      PropertySlot slot = members.get(i).slots.get(name);
      if (slot != null) {
        found.add(slot);
      }
    }
    return found;
  }

  /** Whether the code makes none of the members. */
  public boolean isGuessed() {
    return !hasMade && leader().isGuessed();
  }

  /** What comments call the members, where nothing declares that name; else empty. */
  public String concept() {
    return concept;
  }

  public void call(String name) {
    concept = name;
  }

  /** The library's type that a member extends. */
  public @Nullable Type base() {
    return base != null ? base : leader().base;
  }

  /** The sorts of the values that the members hold under computed keys. */
  public int sortsOfEntries() {
    PropertySlot entries = samples == null ? leader().entries : samples.get("");
    return entries == null ? 0 : entries.stored.sorts() & Sort.PRESENT;
  }

  /** Notes that a slot has got its first value. */
  public void define(PropertySlot slot) {
    if (!slot.isEntries()) {
      names.add(slot.name);
    }
  }

  /** Notes a new slot, and gives the one of another member that it must be joined with. */
  public @Nullable PropertySlot twinOf(PropertySlot slot) {
    return samples == null ? null : samples.putIfAbsent(slot.name, slot);
  }

  /** Takes in the members of another group, and hands over the pairs of slots to join. */
  public void absorb(Group other, BiConsumer<PropertySlot, PropertySlot> join) {
    Map<String, PropertySlot> own = samples();
    for (PropertySlot slot : other.samples().values()) {
      PropertySlot twin = own.putIfAbsent(slot.name, slot);
      if (twin != null) {
        join.accept(twin, slot);
      }
    }
    hasMade |= !other.isGuessed();
    concept = concept.isEmpty() ? other.concept : concept;
    base = base() != null ? base() : other.base();
    names.addAll(other.names);
    members.addAll(other.members);
    other.members.forEach(member -> member.group = this);
  }

  private Map<String, PropertySlot> samples() {
    if (samples == null) {
      samples = new LinkedHashMap<>(leader().slots);
      PropertySlot entries = leader().entries;
      if (entries != null) {
        samples.put("", entries);
      }
    }
    return samples;
  }
}
