package javax.annotation;

public @interface Nonnull {
  enum When { ALWAYS, MAYBE }

  When when() default When.ALWAYS;
}
