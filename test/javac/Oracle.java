import com.sun.source.util.JavacTask;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** Compiles each file that a list names by itself, and prints a line for it: "legal", or the first error. */
public class Oracle {
    public static void main(String[] args) throws Exception {
        var compiler = ToolProvider.getSystemJavaCompiler();
        var files = compiler.getStandardFileManager(null, null, null);
        Files.createDirectory(Path.of(args[0], "classes"));
        var options = List.of("-proc:none", "-nowarn", "-cp", args[0], "-d", Path.of(args[0], "classes").toString());
        for (String path : Files.readAllLines(Path.of(args[0], "list"))) {
            var found = new DiagnosticCollector<JavaFileObject>();
            var task = (JavacTask) compiler.getTask(null, files, found, options, null, files.getJavaFileObjects(path));
            task.parse();
            if (found.getDiagnostics().stream().noneMatch(Oracle::isError)) task.generate();
            System.out.println(found.getDiagnostics().stream()
                    .filter(Oracle::isError)
                    .map(each -> each.getCode() + " on line " + each.getLineNumber())
                    .findFirst()
                    .orElse("legal"));
        }
    }

    private static boolean isError(Diagnostic<?> diagnostic) {
        return diagnostic.getKind() == Diagnostic.Kind.ERROR;
    }
}
