import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import org.json.JSONObject;

/**
 * Runs each line of the given files in Nashorn, and writes what it came to beside them, as JSON.
 * docs/java.md has the command. The suite reads those files, and so needs no JDK.
 */
public class Record {
  public static void main(String[] files) throws Exception {
    String prelude = Files.readString(Path.of("test/java/cases/prelude.txt"));
    for (String file : files) {
      List<String> results = new ArrayList<>();
      for (String code : Files.readAllLines(Path.of(file))) {
        if (code.isBlank()) continue;
        Locale.setDefault(Locale.US);
        TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
        ScriptEngine engine = new ScriptEngineManager().getEngineByName("nashorn");
        engine.eval(prelude);
        Object result = engine.eval("outcome(" + JSONObject.quote(code) + ")");
        results.add("  " + JSONObject.quote(code) + ":\n    " + JSONObject.quote(result.toString()));
      }
      String name = Path.of(file).getFileName().toString().replace(".cases", ".json");
      String json = "{\n" + String.join(",\n", results) + "\n}\n";
      Files.writeString(Path.of("test/fixtures/java", name), json);
    }
  }
}
