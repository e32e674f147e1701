import java.nio.file.Path;
import typeshift.api.RefusedException;
import typeshift.api.Result;
import typeshift.api.Typeshift;

/** Migrates a folder in place, if tsc has checked the result and nothing was refused. */
public class MigrateFolder {
  public static void main(String[] arguments) throws RefusedException {
    Path folder = Path.of(arguments[0]);
    Path typeScript = Path.of(arguments[1]);

    Result result = Typeshift.of(folder).withTypeScript(typeScript).migrate();
    result.diagnostics().forEach(System.err::println);
    if (result.hasErrors() || !result.isVerified()) {
      System.exit(1);
    }
    result.write();
    result.changes().forEach(change -> System.out.println("wrote " + change.path().getFileName()));
  }
}
