package typeshift.prelink;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

class PrelinkerTest {
  private Path jar;

  @BeforeEach
  void linkTheSample(@TempDir Path folder) throws Exception {
    jar = folder.resolve("sample.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> member : Sample.class.getNestMembers()) {
        String name = member.getName().replace('.', '/') + ".class";
        zip.putNextEntry(new ZipEntry(name));
        try (InputStream bytes = member.getResourceAsStream("/" + name)) {
          bytes.transferTo(zip);
        }
      }
    }
    Prelinker.main(new String[] {jar.toString(), "typeshift/"});
  }

  @Test
  void linkedCodeGivesWhatTheOriginalGives() throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      Object linked = loader.loadClass(Sample.class.getName()).getConstructor().newInstance();
      assertEquals(new Sample().call(), ((Callable<?>) linked).call());
    }
  }

  @Test
  void onlyTheTextOfRecordsIsLeftToTheJvm() throws Exception {
    Set<String> left = new TreeSet<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        ClassNode node = new ClassNode();
        new ClassReader(zip.getInputStream(entry)).accept(node, 0);
        for (MethodNode method : node.methods) {
          for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof InvokeDynamicInsnNode site) {
              left.add(site.name);
            }
          }
        }
      }
    }
    assertEquals(Set.of("toString"), left);
  }
}
