package typeshift.internal.setup;

import java.util.List;

/**
 * The packages of a run that matter to one package's scripts.
 *
 * @param inner those within its folder
 * @param used those that it imports, however indirectly, each after its own
 * @param hasOuter whether one around it comes later, and sees to the files up there
 */
public record Neighbours(List<PackageOutput> inner, List<PackageOutput> used, boolean hasOuter) {}
