import java.lang.reflect.InvocationTargetException;

/** Runs the main method of each class that is named, and prints how it ended. */
public class Driver {
  public static void main(String[] names) throws Exception {
    for (int i = 0; i < names.length; i++) {
      if (i > 0) System.out.println("=====");
      try {
        Class.forName(names[i]).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        System.out.println("ended");
      } catch (InvocationTargetException failure) {
        System.out.println(failure.getCause().getClass().getName());
      }
    }
  }
}
