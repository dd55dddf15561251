import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Compiles and runs batches of programs, with one warm javac. A request is a line of fields between tabs: a folder, and
 * then the packages in it. The answer is lines of a package, a word and a text, and then an empty line.
 */
public final class Server {
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static final StandardJavaFileManager FILES = JAVAC.getStandardFileManager(null, null, null);

    public static void main(String[] args) throws Exception {
        var input = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
        for (String request; (request = input.readLine()) != null; ) {
            List<String> packages = new ArrayList<>(Arrays.asList(request.split("\t")));
            File folder = new File(packages.remove(0));
            for (Map<String, String> errors; !(errors = compile(folder, packages)).isEmpty(); ) {
                errors.forEach((name, error) -> say(name, "uncompiled", error));
                packages.removeAll(errors.keySet());
            }
            try (var loader = new URLClassLoader(new URL[] {folder.toURI().toURL()})) {
                for (String name : packages) new Driver(loader, name).run();
            }
            System.out.println();
        }
    }

    static void say(String packageName, String word, Object text) {
        System.out.println(packageName + "\t" + word + "\t" + text.toString().replaceAll("\\s+", " "));
    }

    /** The first error of each package that has one. With any, no class is written. */
    private static Map<String, String> compile(File folder, List<String> packages) {
        List<File> sources = new ArrayList<>();
        for (String name : packages)
            sources.addAll(Arrays.asList(new File(folder, name).listFiles((in, file) -> file.endsWith(".java"))));
        var found = new DiagnosticCollector<JavaFileObject>();
        var options = List.of("-proc:none", "-nowarn", "-encoding", "UTF-8", "-XDstringConcat=inline");
        if (!sources.isEmpty())
            JAVAC.getTask(null, FILES, found, options, null, FILES.getJavaFileObjectsFromFiles(sources)).call();
        Map<String, String> errors = new TreeMap<>();
        for (var each : found.getDiagnostics()) {
            if (each.getKind() != Diagnostic.Kind.ERROR) continue;
            File file = new File(each.getSource().toUri());
            String error = file.getName() + ":" + each.getLineNumber() + ": " + each.getMessage(Locale.ENGLISH);
            errors.putIfAbsent(file.getParentFile().getName(), error);
        }
        return errors;
    }
}
