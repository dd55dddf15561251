import type { Contracts } from "../contracts/contracts.js";
import { Catalogue } from "./catalogue.js";
import type { Call } from "./inputs.js";
import { Audience } from "./text/audience.js";
import { scriptOf } from "./text/script.js";

/** Java statements for a person to read, one to a line, of which the last is the call. They ignore visibility. */
export function callText(contracts: Contracts, call: Call): string[] {
  const script = scriptOf(new Audience(new Catalogue(contracts)), call);
  return [...script.setup, `${script.call};`];
}
