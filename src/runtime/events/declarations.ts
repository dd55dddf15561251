import type { TypeDeclaration } from "../../syntax/tree/declarations.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import type { Nest } from "../code/scope.js";
import { LIBRARY, sourceName, sourceType } from "../output/java-text.js";
import { methodOf } from "./announcements.js";
import { eventChecks } from "./contracts.js";

const CLOSURE = `${LIBRARY}.Closure`;

/** An event becomes a subclass of the library's `Closure`, with typed methods to announce and to invoke. */
export function eventClass(
  { text, companion }: Nest,
  symbol: ClassSymbol,
  { span, modifiers: written }: TypeDeclaration,
): void {
  const { contracts, options } = companion.compilation;
  const { context, resultType, parent } = contracts.program.eventOf(symbol);
  const { name, visibility, nesting } = symbol;
  const result = sourceType(resultType);
  const giving = resultType.kind === "void" ? "" : `return (${result}) `;
  const parameters = [
    "java.lang.String $site",
    ...context.map((each) => `${sourceType(each.type)} ${each.name}`),
    `${CLOSURE}.Body $body`,
  ];
  const values = `new java.lang.Object[] {${context.map((each) => each.name).join(", ")}}`;
  const members = [
    `protected ${name}() {}`,
    `protected ${CLOSURE} $another() { return new ${name}(); }`,
    `public static ${result} ${methodOf(symbol, "announce")}(${parameters.join(", ")}) { ${giving}new ${name}().$announce($site, ${values}, $body); }`,
    `public final ${result} ${methodOf(symbol, "invoke")}(java.lang.String $site) { ${giving}$invoke(${name}.class, $site); }`,
  ];
  if (options.checks !== false) {
    const { before, after } = eventChecks(companion, symbol);
    const shared = `int $party, ${LIBRARY}.Activation $run, java.lang.Object[] $context`;
    members.push(
      `protected void $before(${shared}) { ${before}; }`,
      `protected void $after(${shared}, java.lang.Object $result) { ${after}; }`,
    );
  }
  const modifiers = `${visibility === "package" ? "" : `${visibility} `}${nesting === "top" ? "" : "static "}`;
  const heading = `@java.lang.SuppressWarnings("all") ${modifiers}class ${name} extends ${parent ? sourceName(parent) : CLOSURE}`;
  for (const each of [...written.keywords, ...written.annotations]) text.replace(each.span.start, each.span.end, "");
  text.replace(span.start, span.end, `${heading} { ${members.join(" ")} }`);
}

/** Each `when` becomes a method, which the library's `Handlers` finds by its name. */
export function bindings({ text, companion }: Nest, owner: ClassSymbol): void {
  for (const { span, event, handler } of companion.compilation.contracts.program.classSpecOf(owner).bindings) {
    const call = `${handler.name}($next)`;
    const body = handler.resultType.kind === "void" ? `${call}; return null;` : `return ${call};`;
    const heading = `${owner.kind === "interface" ? "default" : "private"} java.lang.Object $when$${span.start}$${handler.name}`;
    text.replace(span.start, span.end, `${heading}(${sourceName(event)} $next) throws java.lang.Throwable { ${body} }`);
  }
}
