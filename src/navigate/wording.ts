import { isReference, type JavaType, typeText } from "../types/model/java-type.js";
import type { Nullness } from "../types/model/symbols.js";
import { isClassSymbol, type Meaning } from "./meaning.js";

const SHOWN_MODIFIERS = ["static", "final", "abstract", "sealed", "ghost", "model", "pure"] as const;

/** A declaration's header, on one line. */
export function headerOf(meaning: Meaning): string {
  if (isClassSymbol(meaning)) {
    const { kind, qualifiedName, typeParameters } = meaning;
    const variables = typeParameters.length > 0 ? `<${typeParameters.map(({ name }) => name).join(", ")}>` : "";
    return `${kind === "annotation" ? "@interface" : kind} ${qualifiedName}${variables}`;
  }
  switch (meaning.kind) {
    case "field": {
      const { visibility, specVisibility, modifiers, owner, name } = meaning;
      const words = [
        visibility !== "package" && visibility,
        specVisibility !== visibility && `spec_${specVisibility}`,
        ...SHOWN_MODIFIERS.filter((each) => modifiers.has(each)),
        meaning.ownership,
      ];
      return [...words.filter(Boolean), typed(meaning.type, meaning.nullness), `${owner.name}.${name}`].join(" ");
    }
    case "method":
    case "constructor": {
      const parameters = meaning.parameters.map(({ type, name }) => `${typeText(type)} ${name}`).join(", ");
      const result = meaning.kind === "method" ? `${typeText(meaning.resultType)} ${meaning.owner.name}.` : "";
      return `${result}${meaning.name}(${parameters})`;
    }
    case "local":
      return `${meaning.role === "ghost" ? "ghost " : ""}${typed(meaning.type, meaning.nullness)} ${meaning.name}`;
    case "variable":
      return `${meaning.name} extends ${meaning.bounds.map((bound) => typeText(bound)).join(" & ")}`;
    case "builtIn":
      return "";
    default:
      return `${meaning.kind} ${meaning.name}`;
  }
}

function typed(type: JavaType, { nonNull }: Nullness): string {
  return `${isReference(type) ? (nonNull ? "non_null " : "nullable ") : ""}${typeText(type)}`;
}
