import { Random } from "../../soundness/generator/random.js";

// Sequential programs over every primitive type, with all kinds of jump. Each prints what it has computed.

const INTEGRAL = ["byte", "short", "char", "int", "long"];
const NUMERIC = [...INTEGRAL, "float", "double"];
const BOXES = {
  byte: "Byte",
  short: "Short",
  char: "Character",
  int: "Integer",
  long: "Long",
  float: "Float",
  double: "Double",
};

const LITERALS = {
  byte: ["(byte) 0", "(byte) -128", "(byte) 127", "(byte) 5"],
  short: ["(short) -32768", "(short) 32767", "(short) -1", "(short) 300"],
  char: ["'a'", "(char) 0", "(char) 65535", "(char) 200"],
  int: ["0", "1", "-1", "2", "7", "31", "33", "128", "-129", "65536", "16777217", "2147483647", "-2147483648"],
  long: ["0L", "-1L", "3L", "65L", "4294967296L", "9007199791611905L", "Long.MAX_VALUE", "Long.MIN_VALUE"],
  float: ["0f", "-0f", "0.1f", "-2.5f", "3e9f", "1e-45f", "Float.MAX_VALUE", "Float.NaN"],
  double: ["0.0", "-0.0", "0.5", "-7.75", "1e19", "4.9e-324", "1e300", "Double.NaN", "Double.NEGATIVE_INFINITY"],
};

interface Context {
  readonly random: Random;
  readonly depth: number;
  /** The statements that may leave this place. */
  readonly jumps: readonly string[];
}

const deeper = (context: Context, ...jumps: string[]): Context => ({
  ...context,
  depth: context.depth - 1,
  jumps: [...context.jumps, ...jumps],
});

function variable(context: Context, type: string): string {
  const { random, depth } = context;
  return random.oneOf(
    [4, () => `${type}Local`],
    [2, () => `${type}Static`],
    [2, () => `${random.pick(["this", "this", "other"])}.${type}Field`],
    [depth > 0 ? 2 : 0, () => `${type}Array[(${value(deeper(context), "int")}) ${random.chance(0.9) ? "& 3" : "% 5"}]`],
  );
}

function value(context: Context, type: string): string {
  const { random, depth } = context;
  const leaf = () => (random.chance(0.4) ? random.pick(LITERALS[type]) : variable(context, type));
  if (depth <= 0) return leaf();
  const inner = deeper(context);
  const of = (types: readonly string[]) => value(inner, random.pick(types));
  const cast = (text: string) => `((${type}) (${text}))`;
  const wide = random.pick(["int", "long", "float", "double"]);
  return random.oneOf(
    [2, leaf],
    [5, () => cast(`${of([type])} ${random.pick(["+", "-", "*", "+", "-", "*", "/", "%"])} ${of(NUMERIC)}`)],
    [3, () => cast(`${of(INTEGRAL)} ${random.pick(["&", "|", "^", "<<", ">>", ">>>"])} ${of(INTEGRAL)}`)],
    [2, () => cast(of(NUMERIC))],
    [1, () => cast(random.chance(0.5) ? `- ${of(NUMERIC)}` : `~${of(INTEGRAL)}`)],
    [1, () => cast(`${condition(inner)} ? ${of(NUMERIC)} : ${of(NUMERIC)}`)],
    [3, () => `(${assignment(inner, type)})`],
    [1, () => `((${BOXES[type]}) ${cast(of([type]))}).${type}Value()`],
    [1, () => cast(`Math.${random.pick(["max", "min"])}(${of([wide])}, ${of([wide])})`)],
    [1, () => cast(`Math.${random.pick(["abs", "round", "floor", "rint", "signum"])}(${of([wide])})`)],
    [1, () => cast(`${BOXES[wide]}.hashCode(${of([wide])}) + ${BOXES[type]}.compare(${of([type])}, ${of([type])})`)],
    [1, () => cast(`(int) (boxed ${random.pick(["++", "--", `+= ${of(["int"])}`])})`)],
    [1, () => cast(`("" + ${of(INTEGRAL)} + ${condition(inner)} + ${of(INTEGRAL)}).hashCode()`)],
    [1, () => cast(`lower.applyAsInt(${of(["int"])})`)],
    [1, () => cast(`switch (${of(["int"])} & 3) { case 0, 2 -> ${of([type])}; default -> { yield ${of([type])}; } }`)],
  );
}

function assignment(context: Context, type: string): string {
  const { random } = context;
  const target = variable(context, type);
  const step = random.pick(["++", "--"]);
  return random.oneOf(
    [2, () => `${target} = ${value(context, type)}`],
    [3, () => `${target} ${random.pick(["+", "-", "*", "/", "%"])}= ${value(context, random.pick(NUMERIC))}`],
    [
      INTEGRAL.includes(type) ? 2 : 0,
      () => `${target} ${random.pick(["&", "|", "^", "<<", ">>", ">>>"])}= ${value(context, random.pick(INTEGRAL))}`,
    ],
    [2, () => (random.chance(0.5) ? `${target}${step}` : `${step}${target}`)],
  );
}

function condition(context: Context): string {
  const { random, depth } = context;
  const inner = deeper(context);
  const number = () => value(inner, random.pick(NUMERIC));
  return random.oneOf(
    [4, () => `(${number()} ${random.pick(["<", "<=", ">", ">=", "==", "!=", "!="])} ${number()})`],
    [
      depth > 0 ? 2 : 0,
      () => `(${condition(inner)} ${random.pick(["&&", "||", "&", "|", "^", "=="])} !${condition(inner)})`,
    ],
    [1, () => `((Integer) (${value(inner, "int")} % 200) == boxed)`],
  );
}

function block(context: Context): string {
  const statements = Array.from({ length: context.random.between(1, 3) }, () => statement(context));
  return `{\n${statements.join("\n")}\n}`;
}

function statement(context: Context): string {
  const { random, depth, jumps } = context;
  const small = { ...context, depth: 2 };
  const [inner, label, count] = [deeper(context), `loop${depth}`, `count${depth}`];
  const inLoop = deeper(context, `break ${label};`, `continue ${label};`, "break;", "continue;");
  const caught = () =>
    random.pick(["ArithmeticException", "RuntimeException", "IndexOutOfBoundsException | NullPointerException"]);
  const handler = () => `catch (${caught()} e${depth}) { note(e${depth}.getClass().getName()); ${block(inner)} }`;
  const arm = () => `${block(deeper(context, "break;"))} ${random.pick(["break;", ""])}`;
  const nests = depth > 0 ? 1 : 0;
  return random.oneOf(
    [4, () => `${assignment(small, random.pick(NUMERIC))};`],
    [3, () => `show(${value({ ...context, depth: 3 }, random.pick(NUMERIC))});`],
    [2, () => `if ${condition(small)} ${random.pick(jumps)}`],
    [nests, () => `if ${condition(small)} ${block(inner)} else ${block(inner)}`],
    [nests, () => `${label}: for (int ${count} = 0; ${count} < 3; ${count}++) ${block(inLoop)}`],
    [nests, () => `{ int ${count} = 0; ${label}: do ${block(inLoop)} while (++${count} < 2); }`],
    [nests, () => `${label}: for (long ${count} : intArray) { show(${count}); ${block(inLoop)} }`],
    [nests, () => `${label}: ${block(deeper(context, `break ${label};`))}`],
    [
      nests,
      () => `switch (${value(small, "int")} & 3) { case 1: ${arm()} default: ${arm()} case 2: case 0: ${arm()} }`,
    ],
    [2 * nests, () => `try ${block(inner)} ${handler()}`],
    [2 * nests, () => `try ${block(inner)} ${random.chance(0.5) ? handler() : ""} finally ${block(inner)}`],
    [nests, () => `try (Resource r${depth} = new Resource(${condition(small)})) ${block(inner)}`],
    [nests, () => `synchronized (${random.pick(["this", "intArray"])}) ${block(inner)}`],
  );
}

function method(random: Random, index: number): string {
  const context = { random, depth: 3, jumps: ["return intLocal++;", "throw new IllegalStateException();"] };
  const guarded = () =>
    `try ${block(context)} catch (RuntimeException e) { note(e.getClass().getName() + e.getSuppressed().length); }`;
  return `int method${index}(int intLocal) {
    java.util.function.IntUnaryOperator lower = ${index === 0 ? "x -> x ^ intField" : `x -> calls++ < 5 ? method${index - 1}(x) : x`};
    ${NUMERIC.filter((type) => type !== "int")
      .map((type) => `${type} ${type}Local = ${random.pick(LITERALS[type])};`)
      .join(" ")}
    ${guarded()}\n${guarded()}
    ${NUMERIC.map((type) => `show(${type}Local);`).join(" ")}
    return intLocal;
  }`;
}

export function languageProgram(name: string, seed: number): string {
  const random = new Random(seed);
  const some = (type: string) => random.pick(LITERALS[type]);
  const state = NUMERIC.map(
    (type) => `static ${type} ${type}Static = ${some(type)}; ${type} ${type}Field = ${some(type)};
      ${type}[] ${type}Array = {${[0, 1, 2, 3].map(() => some(type))}};`,
  );
  const shown = NUMERIC.map(
    (type) => `show(${type}Static); show(it.${type}Field); for (${type} each : it.${type}Array) show(each);`,
  );
  return `public class ${name} {
    ${state.join("\n")}
    Integer boxed = 0; int calls; ${name} other;
    static void note(String text) { System.out.println(text); }
    static void show(long value) { note("" + value); }
    static void show(float value) { note("f" + Float.floatToIntBits(value)); }
    static void show(double value) { note("d" + Double.doubleToLongBits(value)); }
    record Resource(boolean fails) implements AutoCloseable {
      public void close() { note("closing " + this); if (fails) throw new ArithmeticException(); }
    }
    ${[0, 1].map((index) => method(random, index)).join("\n")}
    public static void main(String[] args) {
      ${name} it = new ${name}();
      it.other = ${random.pick(["null", "it", "it", `new ${name}()`, `new ${name}()`])};
      show(it.method1(${some("int")}));
      ${shown.join("\n")}
      show(100 / (it.intField & 3));
    }
  }`;
}
