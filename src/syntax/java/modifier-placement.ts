import type { Cursor } from "../cursor.js";
import { words } from "../lexer/token.js";
import type { ModifierName, Modifiers } from "../tree/modifiers.js";

const ACCESS = "public protected private";
const SPEC_ACCESS = "spec_public spec_protected";
const TYPE_USE = "non_null nullable non_null_elements rep peer readonly";
const MODES = `
  code_java_math code_safe_math code_bigint_math spec_java_math spec_safe_math spec_bigint_math
  non_null_by_default nullable_by_default skipesc skiprac`;
const PURITY = "pure spec_pure strictly_pure no_state";
const CALLABLE = `${ACCESS} ${SPEC_ACCESS} ${MODES} ${PURITY} model helper inline extract`;
const CLASS = `abstract final strictfp model immutable ${MODES} ${PURITY}`;

const ALLOWED = {
  class: words(`${CLASS} ${ACCESS} ${SPEC_ACCESS} static sealed non-sealed`),
  event: words(`${CLASS} ${ACCESS} ${SPEC_ACCESS} ${TYPE_USE} static`),
  localClass: words(CLASS),
  field: words(`
    ${ACCESS} ${SPEC_ACCESS} ${TYPE_USE} static final transient volatile
    ghost model instance monitored secret helper uninitialized`),
  method: words(`
    ${CALLABLE} ${TYPE_USE} static final abstract native default synchronized strictfp
    instance query secret two_state`),
  constructor: words(CALLABLE),
  initializer: words("static"),
  variable: words(`${TYPE_USE} final ghost uninitialized captured helper`),
  type: words(TYPE_USE),
  clause: words(`${ACCESS} static instance final helper captured secret`),
  none: words(""),
} as const;

const CONFLICTS: readonly (readonly [ModifierName, ReadonlySet<string>])[] = [
  ["public", words("protected private")],
  ["protected", words("private")],
  ["abstract", words("final native synchronized default")],
  ["final", words("volatile sealed non-sealed")],
  ["sealed", words("non-sealed")],
  ["default", words("static private")],
  ["ghost", words("model")],
  ["static", words("instance")],
  ["nullable", words("non_null")],
  ["nullable_by_default", words("non_null_by_default")],
  ["spec_public", words("spec_protected")],
  ["code_java_math", words("code_safe_math code_bigint_math")],
  ["code_safe_math", words("code_bigint_math")],
  ["spec_java_math", words("spec_safe_math spec_bigint_math")],
  ["spec_safe_math", words("spec_bigint_math")],
];
const METHOD_CONFLICTS: typeof CONFLICTS = [...CONFLICTS, ["abstract", words("private static strictfp")]];

/** Reports the modifiers that mean nothing at `place`, and those that contradict each other. */
export function checkedModifiers(c: Cursor, written: Modifiers, place: keyof typeof ALLOWED): Modifiers {
  const { keywords } = written;
  for (const { name, span } of keywords) {
    if (!ALLOWED[place].has(name)) c.report(span, `modifier ${name} not allowed here`);
  }
  if (keywords.length < 2) return written;
  for (const [name, rivals] of place === "method" ? METHOD_CONFLICTS : CONFLICTS) {
    const rival = keywords.some((each) => each.name === name) && keywords.find((each) => rivals.has(each.name));
    if (rival) c.report(rival.span, `illegal combination of modifiers: ${name} and ${rival.name}`);
  }
  return written;
}
