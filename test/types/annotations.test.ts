import { it } from "vitest";
import { expectErrors } from "./checking.js";

it("checks the elements that an annotation sets", () => {
  expectErrors(`
    @interface Tag { String value(); int[] ranks() default {}; Class<?> of() default Object.class; }
    class A {
      static int count;
      @Tag(value = "a" + 1, ranks = 2, of = String.class) int fine;
      @Tag int bare; // error: missing a value for the element value
      @Tag(value = "", size = 1) int unknown; // error: has no element size
      @Tag(value = "", ranks = {1, count}) int varying; // error: a constant expression
      @Tag({"a"}) int listed; // error: a single value
      @Tag("a") @Tag("b") int twice; // error: not a repeatable annotation
      @SafeVarargs static void fixed(int x) {} // error: does not apply
    }`);
});

it("checks the elements that an annotation declares", () => {
  expectErrors(`
    @interface Tag {
      Object any(); // error: cannot have the type Object
      int sum(int x); // error: has no parameters
      int rank() default "high"; // error: incompatible types
    }
    interface Plain { int rank() default 1; } // error: only an element of an annotation`);
});
