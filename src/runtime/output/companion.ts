import { lineText, positionAt, type Span } from "../../source/source-file.js";
import { erasure, type JavaType, typeText } from "../../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, LocalSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Compilation } from "../compilation.js";
import { block, LIBRARY, quoted } from "./java-text.js";

interface Variable {
  readonly type: string;
  /** What the user's file writes to pass it. */
  readonly source?: string;
}

const LONGEST_SOURCE_LINE = 2000;
const STRING_LITERAL = /"(?:\\.|[^"\\])*"/g;
/** A generated name, and the word before it, which is its type where it is being declared. */
const NAME = /(?:([\w[\]]+) (?=\w+_\d+\b))?\b(\w+_\d+)\b/g;

/** A class of the user's package would hide those that are imported on demand. */
const IMPORTS = [
  ..."Object String Boolean Byte Short Character Integer Long Float Double Class Math StackOverflowError"
    .split(" ")
    .map((name) => `java.lang.${name}`),
  "java.math.BigInteger",
  ..."Activation Cell Containers Evaluation Frame Member Numbers Real Seq Snapshot Table Type Unevaluable Values"
    .split(" ")
    .map((name) => `${LIBRARY}.${name}`),
  `static ${LIBRARY}.Evaluation.*`,
  `static ${LIBRARY}.Numbers.*`,
];

/**
 * The class of checks beside one top-level class. Specifications are compiled into its static methods, where every
 * reference is an `Object`, so that neither access nor generics nor a local's name can get in their way.
 */
export class Companion {
  readonly name: string;
  /** The code that each variable of a specification's pattern stands for. */
  readonly matched = new Map<LocalSymbol, string>();
  /** How many values `show` statements have numbered. */
  shown = 0;
  private readonly members: string[] = [];
  private readonly constants = new Map<string, string>();
  private readonly variables = new Map<string, Variable>();
  private readonly known = new Map<unknown, Map<string, string>>();
  private readonly mayGiveUp = new Set(["unknown", "unknownOr", "Containers"]);
  private count = 0;

  constructor(
    readonly compilation: Compilation,
    readonly top: ClassSymbol,
  ) {
    this.name = `${top.name}$$Jml`;
  }

  /** A member's name as the user's file writes it. */
  qualified(member: string): string {
    return `${this.name}.${member}`;
  }

  freshName(hint: string): string {
    return `${hint.replace(/\W/g, "")}_${this.count++}`;
  }

  variable(type: string, hint: string, source?: string): string {
    const name = this.freshName(`v${hint}`);
    this.variables.set(name, { type, source });
    return name;
  }

  declaration(variable: string): string {
    return `${this.variables.get(variable)?.type} ${variable}`;
  }

  /** Makes something once for each subject. */
  once(subject: unknown, role: string, make: () => string): string {
    const roles = this.known.get(subject) ?? new Map<string, string>();
    this.known.set(subject, roles);
    const made = roles.get(role) ?? make();
    roles.set(role, made);
    return made;
  }

  /** A method with fixed parameters, made once. Its body may call it. */
  shared(subject: unknown, role: string, type: string, make: () => [parameters: string[], body: string[]]): string {
    let isNew = false;
    const name = this.once(subject, role, () => {
      isNew = true;
      return this.freshName(role);
    });
    if (isNew) this.define(name, type, ...make());
    return name;
  }

  define(name: string, type: string, parameters: readonly string[], body: readonly string[]): void {
    if (this.mayBeUnknown(body.join(" "))) this.mayGiveUp.add(name);
    const heading = `static ${type} ${name}(${parameters.map((each) => this.declaration(each)).join(", ")})`;
    this.members.push(...block(heading, body));
  }

  /** Moves statements into a method, and gives the call. The variables that they use become its parameters. */
  lift(hint: string, type: string, body: readonly string[]): string {
    const [name, free] = this.lifted(hint, type, body);
    return `${name}(${free.join(", ")})`;
  }

  /** The same, for a call from the user's file. */
  hook(hint: string, type: string, body: readonly string[]): string {
    const [name, free] = this.lifted(hint, type, body);
    const sources = free.map((each) => {
      const source = this.variables.get(each)?.source;
      if (source === undefined) throw new Error(`the variable ${each} of ${name} has no value`);
      return source;
    });
    return this.qualified(`${name}(${sources.join(", ")})`);
  }

  private lifted(hint: string, type: string, body: readonly string[]): [string, string[]] {
    const [used, declared] = [new Set<string>(), new Set<string>()];
    for (const [, before, name = ""] of body.join("\n").replace(STRING_LITERAL, "").matchAll(NAME)) {
      const variable = this.variables.get(name);
      if (variable) (before === variable.type ? declared : used).add(name);
    }
    const free = [...used].filter((each) => !declared.has(each));
    const name = this.freshName(hint);
    this.define(name, type, free, body);
    return [name, free];
  }

  /** Whether the code holds something that cannot be executed. */
  mayBeUnknown(code: string): boolean {
    return code
      .replace(STRING_LITERAL, "")
      .split(/\W+/)
      .some((word) => this.mayGiveUp.has(word));
  }

  constant(type: string, prefix: string, value: string): string {
    const name = this.constants.get(`${prefix} ${value}`) ?? `${prefix}${this.constants.size}`;
    if (!this.constants.has(`${prefix} ${value}`)) this.members.push(`static final ${type} ${name} = ${value};`);
    this.constants.set(`${prefix} ${value}`, name);
    return name;
  }

  /** A place, the clause behind it, and the options that decide how a violation is shown. */
  site(place: Span, clause?: Span, flags = ""): string {
    return this.constant("String", "S", quoted(this.siteText(place, clause, flags)));
  }

  siteText(place: Span, clause?: Span, flags = ""): string {
    const places = [place, ...(clause?.file.path ? [clause] : [])].flatMap(({ file, start }) => {
      const { line, column } = positionAt(file, start);
      const source = this.compilation.flags.includes("s") ? lineText(file, line).slice(0, LONGEST_SOURCE_LINE) : "";
      return [file.path, line, column, source].map((part) => String(part).replace(/\p{Cc}(?<!\t)/gu, " "));
    });
    return [this.compilation.flags + flags, ...places].join("\u0001");
  }

  type(type: JavaType): string {
    return this.constant("Type", "T", `new Type(${this.name}.class, ${quoted(this.binaryName(erasure(type)))})`);
  }

  classOf(symbol: ClassSymbol): string {
    return this.type({ kind: "class", symbol, args: [] });
  }

  member(owner: ClassSymbol, name: string, parameters: readonly JavaType[] = []): string {
    const parts = [this.classOf(owner), quoted(name), ...parameters.map((each) => this.type(each))];
    return this.constant("Member", "M", `new Member(${parts.join(", ")})`);
  }

  memberOf(member: FieldSymbol | MethodSymbol): string {
    // A method may have a field's name, and a `Member` is only ever one of the two.
    if (member.kind === "field")
      return this.constant("Member", "F", `new Member(${this.classOf(member.owner)}, ${quoted(member.name)})`);
    const types = member.parameters.map(({ type }) => type);
    return this.member(member.owner, member.kind === "constructor" ? "new" : member.name, types);
  }

  /** Names a field in a frame. */
  fieldKey({ owner, name }: FieldSymbol): string {
    const local = owner.nesting === "local" || owner.nesting === "anonymous" ? `@${owner.span?.start}` : "";
    return quoted(`${owner.qualifiedName}${local}.${name}`);
  }

  /** In the notation of the library's `Type`. */
  private binaryName(type: JavaType): string {
    if (type.kind === "array") return `${this.binaryName(type.element)}[]`;
    if (type.kind !== "class") return type.kind === "primitive" ? typeText(type) : "java.lang.Object";
    const { symbol } = type;
    if (!symbol.enclosing) return symbol.qualifiedName;
    const around = this.binaryName({ kind: "class", symbol: symbol.enclosing, args: [] });
    if (symbol.nesting === "member") return `${around}${around.includes("#") ? "/" : "$"}${symbol.name}`;
    return `${around}#${symbol.nesting === "local" ? symbol.name : ""}#${this.compilation.selfMethodOf(symbol)}`;
  }

  render(): string {
    const { packageName } = this.top;
    return [
      ...(packageName ? [`package ${packageName};`] : []),
      ...IMPORTS.map((name) => `import ${name};`),
      "",
      `/** The run-time checks of ${this.top.name}, written by Almagest. */`,
      '@java.lang.SuppressWarnings("all")',
      ...block(`final class ${this.name} extends ${LIBRARY}.CodeChecks`, this.members),
      "",
    ].join("\n");
  }
}
