import { QUEUE_OPTIONS } from "./distribution-options.js";
import { flag, type Option, oneOf, valueOption } from "./options.js";
import { FOLDER } from "./runtime-options.js";
import { CHECKING_OPTIONS, PROOF_OPTIONS } from "./shared-options.js";

export const DOC_OPTIONS: readonly Option[] = [
  valueOption({ name: "out", short: "d", help: "where the pages go (default: almagest-doc)" }, "out", FOLDER),
  valueOption(
    { name: "visibility", help: "show what this audience sees (default: protected, or package if no type is public)" },
    "visibility",
    oneOf("public", "protected", "package", "private"),
  ),
  valueOption({ name: "title", help: "the heading of the index" }, "title", {
    argument: "text",
    expected: "a text",
    parse: (text) => text,
  }),
  flag({ name: "no-proofs", help: "verify nothing, and show no proof status" }, () => ({ proofs: false })),
  ...PROOF_OPTIONS.filter(({ name }) => name !== "profile"),
  ...CHECKING_OPTIONS,
  ...QUEUE_OPTIONS,
];
