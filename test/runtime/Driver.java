import org.jmlspecs.runtime.Supervision;
import org.jmlspecs.runtime.Violation;

/** Runs each named class's main, and marks in the output where each starts and what it violates. */
public class Driver {
    public static void main(String[] names) throws Exception {
        Supervision.listen((Violation each) -> System.out.println("@violates " + each.place.line + " " + each.kind));
        for (String name : names) {
            System.out.println("@program " + name);
            Supervision.reset();
            try {
                Class.forName(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
            } catch (java.lang.reflect.InvocationTargetException thrown) {
                thrown.getCause().printStackTrace(System.out);
            }
        }
    }
}
