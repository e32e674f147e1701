package typeshift.prelink;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Replaces the method handles behind lambdas and records with plain code. The JVM links each of
 * them anew in every run, and its quick compiler, the only one that typeshift uses, cannot see
 * through them.
 */
public final class Prelinker {
  private static final String CLASS = ".class";

  private Prelinker() {}

  /** Takes a jar, which is changed in place, and the folder in it whose classes are changed. */
  public static void main(String[] arguments) throws IOException {
    Path jar = Path.of(arguments[0]);
    Map<String, byte[]> entries = new LinkedHashMap<>();
    long time = 0;
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
        time = entry.getTime();
      }
    }
    List<byte[]> classes = new ArrayList<>();
    entries.forEach(
        (name, bytes) -> {
          if (name.startsWith(arguments[1]) && name.endsWith(CLASS)) {
            classes.add(bytes);
          }
        });
    link(classes).forEach((name, bytes) -> entries.put(name + CLASS, bytes));
    write(jar, entries, time);
  }

  /** The classes, which must be whole nests, and one more for each lambda, by internal name. */
  static Map<String, byte[]> link(List<byte[]> classes) {
    Map<String, ClassNode> nodes = new LinkedHashMap<>();
    for (byte[] bytes : classes) {
      ClassNode node = new ClassNode();
      new ClassReader(bytes).accept(node, 0);
      nodes.put(node.name, node);
    }
    for (ClassNode owner : List.copyOf(nodes.values())) {
      RecordMethods.writeOut(owner);
      ClassNode host = nodes.get(Objects.requireNonNullElse(owner.nestHostClass, owner.name));
      for (ClassNode lambda : LambdaClasses.extract(owner, Objects.requireNonNull(host))) {
        nodes.put(lambda.name, lambda);
      }
    }
    Map<String, byte[]> linked = new LinkedHashMap<>();
    for (ClassNode node : nodes.values()) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      node.accept(writer);
      linked.put(node.name, writer.toByteArray());
    }
    return linked;
  }

  private static void write(Path jar, Map<String, byte[]> entries, long time) throws IOException {
    Path next = Path.of(jar + ".new");
    try (OutputStream file = Files.newOutputStream(next);
        ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(file))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        ZipEntry named = new ZipEntry(entry.getKey());
        named.setTime(time);
        zip.putNextEntry(named);
        zip.write(entry.getValue());
      }
    }
    Files.move(next, jar, StandardCopyOption.REPLACE_EXISTING);
  }
}
