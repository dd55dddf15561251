import com.sun.source.util.JavacTask;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** Compiles each file that a list names by itself, and prints a line for it: "legal", "crashed" or the first error. */
public class Oracle {
    public static void main(String[] args) throws Exception {
        var compiler = ToolProvider.getSystemJavaCompiler();
        var files = compiler.getStandardFileManager(null, null, null);
        Path classes = Files.createDirectory(Path.of(args[0], "classes"));
        String release = String.valueOf(Math.min(21, Runtime.version().feature()));
        var options = List.of("-proc:none", "-nowarn", "-source", release, "-cp", args[0], "-d", classes.toString());
        for (String path : Files.readAllLines(Path.of(args[0], "list"))) {
            var found = new DiagnosticCollector<JavaFileObject>();
            var task = (JavacTask) compiler.getTask(null, files, found, options, null, files.getJavaFileObjects(path));
            task.parse();
            String otherwise = "legal";
            try {
                if (found.getDiagnostics().stream().noneMatch(Oracle::isError)) task.generate();
            } catch (IllegalStateException crash) {
                otherwise = "crashed";
            }
            System.out.println(found.getDiagnostics().stream()
                    .filter(Oracle::isError)
                    .map(each -> each.getCode() + " on line " + each.getLineNumber())
                    .findFirst()
                    .orElse(otherwise));
        }
    }

    private static boolean isError(Diagnostic<?> diagnostic) {
        return diagnostic.getKind() == Diagnostic.Kind.ERROR;
    }
}
