package typeshift.internal.models.vue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.embedded.VueComponent;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** The components of the project, each with what goes into it and what comes out. */
final class VueInstances {
  /** One component. */
  final class Instance {
    final Obj self;
    final Obj props;
    final Obj refs;

    /** The objects of props that parents and tests pass. */
    final Cell passed;

    /** The literals in which templates pass them. */
    final List<Node> uses = new ArrayList<>();

    /** The calls that emit an event. */
    final List<Node> emissions = new ArrayList<>();

    /** The members that its option {@code inject} names. */
    final Set<String> injected = new HashSet<>();

    /** For a mixin, the members that it expects of the components that use it. */
    final Set<String> borrowed = new HashSet<>();

    final List<Instance> mixins = new ArrayList<>();

    private final Map<String, Cell> handlers = new HashMap<>();
    private final Map<String, Cell> slots = new HashMap<>();

    private Instance(Node at) {
      self = flow.net.object(Obj.Form.PLAIN, at);
      self.isDistinct = true;
      self.base = values.type("ComponentPublicInstance");
      plugins.extend(self, "vue", "ComponentCustomProperties");
      props = flow.net.object(Obj.Form.PLAIN, at);
      refs = flow.net.object(Obj.Form.PLAIN, at);
      passed = flow.net.cell(at);
    }

    /** False for a component that has only {@code <script setup>}. */
    boolean hasOptions() {
      SourceFile file = self.at.file();
      return !file.nodes(Kind.EXPORT_DEFAULT).stream().allMatch(file::isScaffolding);
    }

    /** The props that it gives to the content of a slot. */
    Cell givenTo(String slot) {
      return slots.computeIfAbsent(slot, unused -> flow.net.cell(self.at));
    }

    Cell handlersOf(String event) {
      return handlers.computeIfAbsent(
          VueComponent.camelized(event), unused -> flow.net.cell(self.at));
    }
  }

  private final Flow flow;
  private final VueValues values;
  private final PluginMembers plugins;
  private final Map<Node, Instance> byNode = new HashMap<>();
  private final Map<String, List<Unit>> byFileName = new HashMap<>();

  VueInstances(Flow flow, VueValues values, PluginMembers plugins) {
    this.plugins = plugins;
    this.flow = flow;
    this.values = values;
    for (Unit unit : flow.program.units()) {
      if (FileNames.isVue(unit.path())) {
        String name = FileNames.name(FileNames.withExtension(unit.path(), ""));
        byFileName
            .computeIfAbsent(VueComponent.pascalized(name), unused -> new ArrayList<>())
            .add(unit);
      }
    }
  }

  /** The component that the node is part of: the options around it, or else its file. */
  Instance around(Node node) {
    Node options = isOptions(node) ? node : node.enclosing(this::isOptions);
    boolean isFile = options.parent().parent().is(Kind.EXPORT_DEFAULT);
    return byNode.computeIfAbsent(isFile ? node.file().root() : options, Instance::new);
  }

  Instance ofMixin(Node options) {
    boolean isFile = options.parent().is(Kind.EXPORT_DEFAULT);
    return byNode.computeIfAbsent(isFile ? options.file().root() : options, Instance::new);
  }

  private boolean isOptions(Node node) {
    return node.is(Kind.OBJECT)
        && node.role() == Role.ARGUMENT
        && VueCall.optionsOf(node.parent(), flow.program) == node;
  }

  /** The component that a name stands for in a file; null if it is none of the project's. */
  @Nullable Instance named(String tag, Node at) {
    String name = VueComponent.pascalized(tag);
    Symbol symbol = flow.program.unitOf(at).bindings().lookup(name, at.file().root());
    Node statement = symbol == null ? null : symbol.declaration().parent().parent();
    if (statement != null && statement.is(Kind.IMPORT)) {
      Unit unit = flow.program.imported(statement.child(Role.SOURCE));
      if (unit == null || FileNames.isVue(unit.path())) {
        return unit == null ? null : around(unit.root());
      }
    }
    // One that is registered globally, or comes through an index, usually has its file's name.
    List<Unit> units = byFileName.getOrDefault(name, List.of());
    return units.size() == 1 ? around(units.get(0).root()) : null;
  }
}
