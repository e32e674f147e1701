package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.MapTrees;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The interface of a tree of maps, whose overloads tell a reserved key from the others. */
final class TreeTypes {
  private final Typer typer;
  private final IdentityHashMap<MapTrees.Tree, Type> made = new IdentityHashMap<>();
  private final List<Runnable> undefined = new ArrayList<>();

  TreeTypes(Typer typer) {
    this.typer = typer;
  }

  /** Null for what is no node of a tree. The members follow when {@link #complete} runs. */
  @Nullable Type of(Known map) {
    MapTrees.Tree tree = typer.flow.mapTrees.byNode().get(map);
    if (tree != null && !made.containsKey(tree)) {
      InferredDeclaration declaration =
          new InferredDeclaration(
              "Tree",
              Declaration.Form.INTERFACE,
              new Declaration.Home.Invented(branchesOf(tree).get(0).at));
      declaration.parameterize(typer.generics.parametersOf(map));
      Type self = new Type.Named(declaration, List.copyOf(declaration.typeParameters()));
      made.put(tree, self);
      undefined.add(() -> define(declaration, tree));
    }
    return tree == null ? null : made.get(tree);
  }

  /** Defines the interfaces that have been named so far; false if there were none. */
  boolean complete() {
    List<Runnable> steps = List.copyOf(undefined);
    undefined.clear();
    steps.forEach(Runnable::run);
    return !steps.isEmpty();
  }

  private List<Cell> branchesOf(MapTrees.Tree tree) {
    return tree.nodes().stream()
        .map(it -> Objects.requireNonNull(typer.flow.mapTrees.valuesOf(it)))
        .toList();
  }

  private void define(InferredDeclaration declaration, MapTrees.Tree tree) {
    Map<Type, Type> byKey = new LinkedHashMap<>();
    tree.data().forEach((key, data) -> byKey.put(key, typer.ofContents(List.of(data))));
    Type keys =
        Types.union(
            tree.nodes().stream()
                .map(it -> typer.resolved(((Type.Named) it.type()).arguments().get(0)))
                .toList());
    byKey.put(keys, typer.ofContents(branchesOf(tree)));
    List<Signature> overloads = new ArrayList<>();
    byKey.forEach(
        (key, value) ->
            overloads.add(
                new Signature(
                    List.of(),
                    null,
                    List.of(Parameter.of("key", key)),
                    Types.union(value, Type.Primitive.UNDEFINED))));
    Type get = new Type.Structure(new Members(List.of(), overloads, List.of(), List.of()));
    Type values = Types.union(byKey.values());
    List<Type.Variable> parameters = declaration.typeParameters();
    declaration.define(
        List.of(typer.generics.closed(typer.flow.knowns.global("Map", keys, values), parameters)),
        typer.generics.closed(
            Types.object(List.of(new Property("get", get, false, false, true))), parameters));
  }
}
