import { coqcVersion } from "../../src/coq/coqc.js";
import { skipsWithout } from "../editors/installed.js";

export const coqVersion = await coqcVersion();

export const skipsCoq = skipsWithout(coqVersion !== undefined, "Coq proofs are not checked: there is no coqc.");
