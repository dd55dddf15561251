import { textOf } from "../../source/source-file.js";
import { type ModifierName, NO_MODIFIERS } from "../../syntax/tree/modifiers.js";
import { isReference, type JavaType, typeText } from "../model/java-type.js";
import type {
  ArithmeticMode,
  ClassSymbol,
  CoqBinding,
  Modifier,
  Nullness,
  Visibility,
  WrittenOption,
} from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { apparentMeaningOf, JML_ANNOTATIONS, meaningOf } from "./known-annotations.js";
import type { Defaults, Site } from "./site.js";
import { lookUpType, resolveType } from "./type-resolution.js";
import { modifierFor, optionsIn } from "./written-options.js";

/** A declaration's modifiers, with each known annotation read as the modifier that it stands for. */
export interface Marks {
  readonly names: ReadonlySet<ModifierName>;
  /** Those of `names` that came from a type annotation. */
  readonly typeUses: ReadonlySet<ModifierName>;
  /** The qualified names of all the annotations. */
  readonly annotations: ReadonlySet<string>;
  readonly options: readonly WrittenOption[];
  readonly coqBinding?: CoqBinding;
}

export const NULLABLE: Nullness = { nonNull: false, nonNullElements: false };

export function readMarks(site: Site, modifiers: syntax.Modifiers): Marks {
  const names = new Set(modifiers.keywords.map((keyword) => keyword.name));
  const typeUses = new Set<ModifierName>();
  const annotations = new Set<string>();
  const options: WrittenOption[] = [];
  let coqBinding: CoqBinding | undefined;
  for (const annotation of modifiers.annotations) {
    const symbol = annotationClass(site, annotation);
    if (!symbol) continue;
    const name = symbol.qualifiedName;
    // A `.jml` file repeats the annotations of its source file.
    if (annotations.has(name) && !annotation.span.file.path.endsWith(".jml")) {
      site.sink.later(() => site.world.checkRepeatable(site, annotation, symbol));
    }
    annotations.add(name);
    if (name === `${JML_ANNOTATIONS}.Options`) options.push(...optionsIn(annotation));
    if (name === `${JML_ANNOTATIONS}.Coq`) coqBinding = coqBindingIn(annotation);
    const meaning = apparentMeaningOf(name);
    if (!meaning?.modifier) continue;
    const modifier = isConditional(annotation) ? "nullable" : meaning.modifier;
    names.add(modifier);
    if (meaning.isTypeUse) typeUses.add(modifier);
  }
  for (const modifier of options.flatMap((each) => modifierFor(each) ?? [])) names.add(modifier);
  return { names, typeUses, annotations, options, coqBinding };
}

function coqBindingIn({ args: [first, more], span }: syntax.Annotation): CoqBinding {
  const value = !more && first?.value.kind === "literal" ? first.value.value : undefined;
  return { span, ...(typeof value === "string" && { definition: value }) };
}

/** `@Nonnull(when = MAYBE)` promises nothing, and nor does any `when` but `ALWAYS`. */
function isConditional({ args }: syntax.Annotation): boolean {
  return args.some(({ name, value }) => name?.name === "when" && !/\bALWAYS$/.test(textOf(value.span)));
}

/** Its arguments are checked later. JML's annotations need no import. */
export function annotationClass(site: Site, node: syntax.Annotation): ClassSymbol | undefined {
  const { name, span } = node;
  const [first, ...rest] = name;
  if (!first) return undefined;
  const ofJml = `${JML_ANNOTATIONS}.${first.name}`;
  if (rest.length === 0 && meaningOf(ofJml) && lookUpType(site, first).kind === "package") {
    const symbol = site.world.topLevel(ofJml);
    if (symbol) site.world.observer?.found(site, first, [symbol]);
    return symbol;
  }
  const named = (qualifier: syntax.NamedTypeNode | undefined, part: syntax.Identifier): syntax.NamedTypeNode => ({
    kind: "named",
    span,
    modifiers: NO_MODIFIERS,
    qualifier,
    name: part,
  });
  const type = resolveType(site, rest.reduce(named, named(undefined, first)));
  if (type.kind === "class" && type.symbol.kind === "annotation") {
    site.sink.later(() => site.world.checkAnnotation(site, node, type.symbol));
    return type.symbol;
  }
  if (type.kind !== "error") site.sink.error(span, `${typeText(type)} is not an annotation type`);
  return undefined;
}

const VISIBILITIES = ["private", "package", "protected", "public"] as const;

export function isWeaker(a: Visibility, b: Visibility): boolean {
  return VISIBILITIES.indexOf(a) < VISIBILITIES.indexOf(b);
}

export function writtenVisibility(modifiers: syntax.Modifiers): Visibility | undefined {
  return VISIBILITIES.find((visibility) => modifiers.keywords.some((keyword) => keyword.name === visibility));
}

export function specVisibilityOf({ names }: Marks, visibility: Visibility): Visibility {
  if (names.has("spec_public")) return "public";
  return names.has("spec_protected") && visibility !== "public" ? "protected" : visibility;
}

const KEPT = [
  ...(["static", "final", "abstract", "native", "default", "sealed", "synchronized", "volatile"] as const),
  ...(["ghost", "model", "pure", "no_state", "helper", "inline", "extract", "skipesc"] as const),
];

/** `implied` maps each implicit modifier to whether it applies. */
export function modifiersOf({ names }: Marks, implied: Partial<Record<Modifier, boolean>> = {}): Set<Modifier> {
  const isPure = names.has("spec_pure") || names.has("strictly_pure") || names.has("no_state");
  return new Set(KEPT.filter((name) => names.has(name) || implied[name] || (name === "pure" && isPure)));
}

export function defaultsOf({ names, options }: Marks, outer: Defaults): Defaults {
  const modes: readonly ArithmeticMode[] = ["java", "safe", "bigint"];
  return {
    isNullable: names.has("nullable_by_default") || (outer.isNullable && !names.has("non_null_by_default")),
    isSkipped: names.has("skipesc") || outer.isSkipped,
    codeMath: modes.find((mode) => names.has(`code_${mode}_math`)) ?? outer.codeMath,
    specMath: modes.find((mode) => names.has(`spec_${mode}_math`)) ?? outer.specMath,
    options: options.length > 0 ? [...(outer.options ?? []), ...options] : outer.options,
  };
}

/** What is written about a value's nullness, before any default. */
export interface WrittenNullness {
  readonly nonNull?: boolean;
  /** For each level of an array's elements. */
  readonly levels: readonly (boolean | undefined)[];
}

export function writtenNullness(site: Site, marks: Marks, node: syntax.TypeNode): WrittenNullness {
  const says = (names: ReadonlySet<ModifierName>): boolean | undefined =>
    names.has("nullable") ? false : names.has("non_null") || undefined;
  const levels: (boolean | undefined)[] = [];
  for (let part: syntax.TypeNode | undefined = node; part; part = part.kind === "array" ? part.element : undefined) {
    const own = "modifiers" in part ? says(readMarks(site, part.modifiers).names) : undefined;
    levels.push(part.kind === "array" ? own : (own ?? says(marks.typeUses)));
  }
  const declared = says(new Set([...marks.names].filter((name) => !marks.typeUses.has(name))));
  const all = marks.names.has("non_null_elements") || (declared === false ? false : undefined);
  const [outermost, ...inner] = levels;
  return { nonNull: outermost ?? declared ?? all, levels: inner.map((level) => level ?? all) };
}

export function nullnessOf(written: WrittenNullness, type: JavaType, fallback: Nullness): Nullness {
  if (!isReference(type)) return NULLABLE;
  const levels: boolean[] = [];
  for (let part = type; part.kind === "array" && isReference(part.element); part = part.element) {
    levels.push(written.levels[levels.length] ?? fallback.nonNullElements);
  }
  return {
    nonNull: written.nonNull ?? fallback.nonNull,
    nonNullElements: levels.length > 0 && !levels.includes(false),
  };
}

export function defaultNullness({ isNullable }: Defaults): Nullness {
  return { nonNull: !isNullable, nonNullElements: !isNullable };
}

export function declaredNullness(site: Site, marks: Marks, node: syntax.TypeNode, type: JavaType): Nullness {
  return nullnessOf(writtenNullness(site, marks, node), type, defaultNullness(site.defaults));
}
