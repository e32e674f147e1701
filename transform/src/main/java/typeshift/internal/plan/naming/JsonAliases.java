package typeshift.internal.plan.naming;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.TypeText;
import typeshift.internal.project.Resolution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/**
 * Names for the parts of imported JSON files, as in {@code type Server = typeof config.server}. A
 * copy of such a type would not follow the file.
 */
final class JsonAliases {
  private static final int MAX_DEPTH = 4;

  /** A smaller object reads as well in place, and may be like another by chance. */
  private static final int TELLING_MEMBERS = 3;

  private final Map<Type, Declaration> aliases = new HashMap<>();
  private final Map<Declaration, TypeText> texts = new HashMap<>();

  /** Only the files of the program proper count, since it takes no type from a command or test. */
  JsonAliases(Facts facts, TypeHomes places) {
    for (Unit unit :
        facts.program().units().stream().sorted(Comparator.comparingInt(places::rankOf)).toList()) {
      for (Symbol symbol :
          unit.isMigrated() && places.layerOf(unit) == 0
              ? unit.bindings().declaredIn(unit.root())
              : List.<Symbol>of()) {
        Node specifier = specifierOf(symbol, facts);
        if (specifier != null && facts.program().resolve(specifier) instanceof Resolution.Json) {
          TypeText whole = new TypeText.Operator("typeof", TypeText.of(symbol.name()));
          add(facts.solution().typeOf(symbol), symbol.name(), whole, specifier, 0);
        }
      }
    }
  }

  private static @Nullable Node specifierOf(Symbol symbol, Facts facts) {
    Node holder = symbol.declaration().parent();
    if (holder.is(Kind.IMPORT_DEFAULT)) {
      return holder.parent().find(Role.SOURCE);
    }
    Node value = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
    return value != null && !symbol.isReassigned() && facts.isRequire(value)
        ? value.child(Role.ARGUMENT)
        : null;
  }

  private void add(Type type, String name, TypeText text, Node specifier, int depth) {
    if (depth > MAX_DEPTH) {
      return;
    }
    if (type instanceof Type.ArrayOf list) {
      TypeText element = new TypeText.Indexed(text, TypeText.of("number"));
      add(list.element(), TypeWriter.singular(name), element, specifier, depth + 1);
    }
    List<Property> properties = Kinds.membersOf(type).properties();
    if (properties.size() >= TELLING_MEMBERS && !aliases.containsKey(type)) {
      InferredDeclaration alias =
          new InferredDeclaration(
              name, Declaration.Form.ALIAS, new Declaration.Home.Invented(specifier));
      alias.define(List.of(), type);
      aliases.put(type, alias);
      texts.put(alias, text);
    }
    for (Property property : properties) {
      if (!property.optional()) {
        TypeText member = new TypeText.Indexed(text, new TypeText.Quoted(property.name()));
        add(property.type(), property.name(), member, specifier, depth + 1);
      }
    }
  }

  /** The type by its name, if it is a part of a JSON file. */
  Type named(Type type) {
    Declaration alias =
        type instanceof Type.Structure && !aliases.isEmpty() ? aliases.get(type) : null;
    return alias == null ? type : Kinds.instanceOf(alias);
  }

  /** What the alias is declared as; null for any other declaration. */
  @Nullable TypeText textOf(Declaration declaration) {
    return texts.get(declaration);
  }
}
