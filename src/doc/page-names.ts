import { digest } from "../common/digest.js";
import { groupedBy } from "../common/grouping.js";
import { erasure, typeText } from "../types/model/java-type.js";
import type { FieldSymbol, MethodSymbol } from "../types/model/symbols.js";

export const INDEX_PAGE = "index.html";
/** No Java name has a hyphen. */
export const NAMES_PAGE = "all-names.html";

const LONGEST = 120;
/** Ours, and the devices of Windows, whatever follows their first dot. */
const RESERVED = /^(?:index$|(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/i;

/**
 * A file name for each item, which needs no escaping and differs from the others in more than case. It is the item's
 * own name where that will do, and otherwise has a digest, so that it does not depend on the order of the files.
 */
export function pageNames<Item>(items: readonly Item[], nameOf: (item: Item) => string): Map<Item, string> {
  const alike = groupedBy(items, (item) => nameOf(item).toLowerCase());
  return new Map(
    [...alike.values()].flatMap((group) =>
      group.map((item): [Item, string] => {
        const name = nameOf(item);
        const plain = name.replace(/[^\w.-]/g, "_").slice(-LONGEST);
        const isFit = plain === name && group.length === 1 && !RESERVED.test(name);
        const twins = group.filter((other) => nameOf(other) === name);
        const suffix = digest(`${name} ${twins.indexOf(item)}`).slice(0, 12);
        return [item, isFit ? `${name}.html` : `${plain.replaceAll(".", "_")}-${suffix}.html`];
      }),
    ),
  );
}

export function anchorOf(member: FieldSymbol | MethodSymbol): string {
  if (member.kind === "field") return member.name;
  const types = member.parameters.map(({ type }) => typeText(erasure(type), true));
  return `${member.kind === "constructor" ? "new" : member.name}(${types.join(",")})`;
}

export function fragmentOf(member: FieldSymbol | MethodSymbol): string {
  return `#${encodeURI(anchorOf(member))}`;
}
