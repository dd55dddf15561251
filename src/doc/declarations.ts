import { type Markup, markup } from "../report/markup.js";
import { literalText } from "../show/literal-text.js";
import type { MethodView } from "../show/method-view.js";
import type { Printer } from "../show/printer.js";
import type { Declared } from "../show/type-name.js";
import { asSuper, bindingsOf, declaredType } from "../types/algebra/substitution.js";
import { isReference, type JavaType, rawType, type TypeVariable } from "../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, Modifier, Nullness, Ownership } from "../types/model/symbols.js";
import type { TypeContext } from "./context.js";
import { separated } from "./layout.js";

const JAVA_MODIFIERS: readonly Modifier[] = ["abstract", "default", "static", "sealed", "final", "volatile", "native"];
const JML_MODIFIERS: readonly Modifier[] = ["ghost", "model", "no_state", "helper"];
/** Every class of its kind extends one of these. */
const IMPLIED_PARENTS = /^java\.lang\.(?:Object|Enum|Record|annotation\.Annotation)$/;

/** Prints what `ancestor` declares in the terms of the page's type. */
export function printerFrom({ code, owner }: TypeContext, ancestor: ClassSymbol): Printer {
  const inherited = asSuper(declaredType(owner), ancestor);
  return code.printer({ writtenIn: ancestor, typeArguments: inherited && bindingsOf(inherited) });
}

function declaration(
  { code }: TypeContext,
  symbol: Declared,
  parts: readonly (string | false)[],
  isPure = false,
): Markup {
  const { visibility, specVisibility, modifiers, kind } = symbol;
  const isImplied = (name: Modifier): boolean =>
    !("owner" in symbol) && kind !== "class" && ["abstract", "static", "final"].includes(name);
  const java = [visibility, ...JAVA_MODIFIERS.filter((name) => modifiers.has(name) && !isImplied(name))];
  const jml = [
    ...(specVisibility === visibility ? [] : [`spec_${specVisibility}`]),
    ...JML_MODIFIERS.filter((name) => modifiers.has(name)),
    ...(isPure || modifiers.has("pure") ? ["pure"] : []),
  ];
  const shown = [
    ...java.filter((word) => word !== "package").map((word) => markup`<span class="keyword">${word}</span>`),
    ...jml.map((word) => markup`<span class="jml">${word}</span>`),
    code.view(parts.filter(Boolean).join(" ")),
  ];
  return markup`<pre class="declaration">${separated(shown, " ")}</pre>`;
}

export function typed(printer: Printer, type: JavaType, { nonNull }: Nullness, ownership?: Ownership): string {
  return [ownership, isReference(type) && !nonNull && "nullable", printer.type(type)].filter(Boolean).join(" ");
}

function typeParameters(printer: Printer, variables: readonly TypeVariable[]): string {
  return variables.length > 0 ? `<${variables.map((each) => printer.typeParameter(each)).join(", ")}>` : "";
}

function clause(printer: Printer, keyword: string, types: readonly JavaType[]): string | false {
  return types.length > 0 && `${keyword} ${types.map((type) => printer.type(type)).join(", ")}`;
}

export function typeDeclaration(context: TypeContext): Markup {
  const { site, owner, code } = context;
  const printer = code.printer();
  if (owner.kind === "event") {
    const { resultType, resultNullness, parent, thrown } = site.contracts.program.eventOf(owner);
    return declaration(context, owner, [
      `${typed(printer, resultType, resultNullness)} event ${owner.name}`,
      clause(printer, "extends", parent && site.isShown(parent) ? [rawType(parent)] : []),
      clause(printer, "throws", thrown),
    ]);
  }
  const parents = site
    .supertypesOf(owner)
    .filter(({ qualifiedName }) => !IMPLIED_PARENTS.test(qualifiedName))
    .map((parent) => asSuper(declaredType(owner), parent) ?? rawType(parent));
  const extended = parents.filter(({ symbol }) => owner.kind === "interface" || symbol.kind !== "interface");
  const components = owner.recordComponents
    .flatMap((name) => owner.fields.filter((field) => field.name === name))
    .map(({ type, nullness, name }) => `${typed(printer, type, nullness)} ${name}`);
  const header =
    typeParameters(printer, owner.typeParameters) + (owner.kind === "record" ? `(${components.join(", ")})` : "");
  return declaration(context, owner, [
    `${owner.kind === "annotation" ? "@interface" : owner.kind} ${owner.name}${header}`,
    clause(printer, "extends", extended),
    clause(
      printer,
      "implements",
      parents.filter((parent) => !extended.includes(parent)),
    ),
    clause(printer, "permits", owner.permitted.filter(site.isShown).map(rawType)),
  ]);
}

export function fieldDeclaration(context: TypeContext, field: FieldSymbol): Markup {
  const { type, nullness, ownership, name, constant } = field;
  return declaration(context, field, [
    `${typed(printerFrom(context, field.owner), type, nullness, ownership)} ${name}`,
    constant !== undefined && `= ${literalText(constant, type).text}`,
  ]);
}

export function methodDeclaration(context: TypeContext, view: MethodView): Markup {
  const { method } = view.member;
  const printer = view.printerFor(method);
  const parameters = method.parameters.map(({ type, nullness, ownership, name }, i) => {
    const text = typed(printer, type, nullness, ownership);
    return `${method.isVarargs && i === method.parameters.length - 1 ? text.replace(/\[\]$/, "...") : text} ${name}`;
  });
  const parts = [
    typeParameters(printer, method.typeParameters),
    method.kind === "method" && typed(printer, method.resultType, method.resultNullness, method.resultOwnership),
    `${method.name}(${parameters.join(", ")})`,
    clause(printer, "throws", method.thrown),
  ];
  return declaration(context, method, parts, view.contract.isPure);
}
