package typeshift.internal.project;

import java.nio.file.Path;

/** The options as the project's compiler computes them: what is written, or else its default. */
public final class EffectiveOptions {
  /** The {@link #target} {@code es5}. */
  public static final int ES5 = 2009;

  /** The {@link #target} {@code esnext}. */
  public static final int ESNEXT = 9999;

  /** What tsc makes of a file's imports and exports. */
  public enum Output {
    COMMONJS,
    ES_MODULE,
    /** Each statement keeps its kind. */
    PRESERVED,
    /** AMD, UMD or SystemJS. */
    WRAPPED
  }

  private final CompilerOptions written;
  private final boolean isBefore6;

  EffectiveOptions(CompilerOptions written) {
    this.written = written;
    this.isBefore6 = written.compiler() < 6;
  }

  /** The year of the edition of ECMAScript that tsc writes. */
  public int target() {
    String target = written.word("target");
    if (target.matches("es\\d{4}")) {
      return Integer.parseInt(target.substring(2));
    }
    return switch (target) {
      case "es3", "es5" -> ES5;
      case "es6" -> 2015;
      case "esnext" -> ESNEXT;
      default -> defaultTarget();
    };
  }

  private int defaultTarget() {
    if (!isBefore6) {
      return written.compiler() == 6 ? 2025 : 2026;
    }
    return switch (written.word("module")) {
      case "node16", "node18" -> 2022;
      case "node20" -> 2023;
      case "nodenext" -> ESNEXT;
      default -> ES5;
    };
  }

  /** In lower case, with {@code es6} as {@code es2015}. */
  public String module() {
    String module = written.word("module");
    if (!module.isEmpty()) {
      return module.equals("es6") ? "es2015" : module;
    }
    int target = target();
    if (target == ES5) {
      return "commonjs";
    } else if (isBefore6 || target < 2020) {
      return "es2015";
    }
    return target == ESNEXT ? "esnext" : target < 2022 ? "es2020" : "es2022";
  }

  /** In lower case, with {@code node} as {@code node10}. */
  public String moduleResolution() {
    String resolution = written.word("moduleResolution");
    if (!resolution.isEmpty()) {
      return resolution.equals("node") ? "node10" : resolution;
    }
    return switch (module()) {
      case "nodenext" -> "nodenext";
      case "node16", "node18", "node20" -> "node16";
      case "preserve" -> "bundler";
      case "commonjs" -> isBefore6 ? "node10" : "bundler";
      case "none", "amd", "umd", "system" -> "classic";
      default -> isBefore6 ? "classic" : "bundler";
    };
  }

  /** {@code force}, {@code auto} or {@code legacy}. */
  public String moduleDetection() {
    String detection = written.word("moduleDetection");
    return !detection.isEmpty() ? detection : followsNode() ? "force" : "auto";
  }

  /** Whether the extension and package.json decide the kind of each module, as they do in Node. */
  public boolean followsNode() {
    return module().startsWith("node");
  }

  /** Whether tsc writes JavaScript. If not, some other tool runs or compiles the sources. */
  public boolean emitsJavaScript() {
    return !written.isOn("noEmit") && !written.isOn("emitDeclarationOnly");
  }

  /**
   * What a module becomes.
   *
   * @param isInModulePackage whether the nearest package.json has {@code "type": "module"}
   */
  public Output outputOf(Path file, boolean isInModulePackage) {
    String module = module();
    String extension = FileNames.extension(file);
    if (module.equals("preserve")) {
      return Output.PRESERVED;
    } else if (module.matches("amd|umd|system")) {
      return Output.WRAPPED;
    } else if (extension.matches("\\.[cm][jt]s")) {
      return extension.startsWith(".m") ? Output.ES_MODULE : Output.COMMONJS;
    }
    boolean isEs = followsNode() ? isInModulePackage : module.startsWith("es");
    return isEs ? Output.ES_MODULE : Output.COMMONJS;
  }

  public boolean strict() {
    return flag("strict", !isBefore6);
  }

  /** Whether tsc puts {@code "use strict"} on scripts too. */
  public boolean alwaysStrict() {
    return flag("alwaysStrict", !isBefore6 || strict());
  }

  public boolean esModuleInterop() {
    return flag("esModuleInterop", !isBefore6 || followsNode() || module().equals("preserve"));
  }

  public boolean useDefineForClassFields() {
    return flag("useDefineForClassFields", target() >= 2022);
  }

  public boolean resolveJsonModule() {
    return flag(
        "resolveJsonModule",
        module().matches("node20|nodenext") || moduleResolution().equals("bundler"));
  }

  public boolean allowJs() {
    return flag("allowJs", written.isOn("checkJs"));
  }

  /** Whether {@code for of}, spread and destructuring become loops over indices. */
  public boolean iteratesByIndex() {
    return target() == ES5 && !written.isOn("downlevelIteration");
  }

  private boolean flag(String name, boolean byDefault) {
    return written.values().get(name) instanceof Boolean on ? on : byDefault;
  }
}
