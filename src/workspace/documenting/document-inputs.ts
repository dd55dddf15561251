import { groupedBy } from "../../common/grouping.js";
import { pagesOf } from "../../doc/pages.js";
import type { Proofs } from "../../doc/proof-view.js";
import { Site } from "../../doc/site.js";
import type { Problem, Skipped, VerifyResult } from "../../report/results.js";
import { analyse } from "../analysis.js";
import { type GivenFiles, type Input, InputError, readInputs } from "../inputs.js";
import { problemOf } from "../locations.js";
import { methodIdentity } from "../unit-identity.js";
import { verifyOnce } from "../workspace.js";
import type { DocOptions, DocResult } from "./options.js";
import { checkFolder, writePages } from "./output-folder.js";

/** Verifies the same inputs. */
type Prove = (onSkipped: (method: Skipped) => void) => Promise<VerifyResult>;

const VISIBILITIES = ["public", "protected", "package", "private"];

export async function documentInputs(inputs: readonly Input[], options: DocOptions, prove?: Prove): Promise<DocResult> {
  const { out = "almagest-doc", visibility, title, proofs: hasProofs = true, ...rest } = options;
  if (visibility !== undefined && !VISIBILITIES.includes(visibility))
    throw new RangeError(`visibility must be one of ${VISIBILITIES.join(", ")}, not ${visibility}`);
  if (out === "") throw new RangeError("out must name a folder");
  options.signal?.throwIfAborted();
  const given = readInputs(inputs, options.encoding);
  const { diagnostics, contracts, units = [], dependencies = [], lateErrors } = analyse(inputs, rest, { given });
  if (!contracts) return rejected(diagnostics.map(problemOf));
  const usual = new Site(contracts, units, dependencies, visibility ?? "protected");
  const site = visibility || usual.types.length > 0 ? usual : new Site(contracts, units, dependencies, "package");
  if (site.types.length === 0) {
    const paths = inputs.map((input) => (typeof input === "string" ? input : input.path)).join(", ");
    throw new InputError(paths, `no type to document with ${site.visibility} visibility`);
  }
  checkFolder(out, site.pageNames);

  const skipped: Skipped[] = [];
  const onSkipped = (method: Skipped): void => {
    skipped.push(method);
    options.onSkipped?.(method);
  };
  const result = hasProofs ? await (prove?.(onSkipped) ?? verifyOnce(inputs, { ...rest, onSkipped })) : undefined;
  if (result) checkUnchanged(given, readInputs(inputs, options.encoding));
  const problems = result?.problems ?? diagnostics.map(problemOf);
  if (problems.some(({ severity }) => severity === "error")) return rejected(problems);

  const { pages, warnings } = pagesOf(site, { title, proofs: result && proofsOf(result, skipped) });
  const late = lateErrors?.() ?? [];
  if (late.length > 0) return rejected([...problems, ...late.map(problemOf)]);
  options.signal?.throwIfAborted();
  return {
    ok: true,
    problems: [...problems, ...warnings.map(problemOf)],
    visibility: site.visibility,
    ...writePages(out, pages),
    ...(result && { methods: result.methods }),
  };
}

function rejected(problems: readonly Problem[]): DocResult {
  return { ok: false, problems, written: [], removed: [], kept: [] };
}

/** The proofs read the files again, and their verdicts must not be shown beside other contracts. */
function checkUnchanged(before: GivenFiles, after: GivenFiles): void {
  const texts = new Map(after.files.map(({ path, text }) => [path, text]));
  const changed = before.files.find(({ path, text }) => texts.get(path) !== text);
  if (changed) throw new InputError(changed.path, "changed while it was being verified");
}

function proofsOf({ methods, assumptions }: VerifyResult, skipped: readonly Skipped[]): Proofs {
  const all = [...methods, ...skipped];
  const bySignature = groupedBy(all, ({ signature }) => signature);
  return {
    all,
    assumptions,
    // An inherited body is proved in the class that declares it, and again in one that adds to its contract.
    of: ({ owner, method }) =>
      [...new Set([owner, method.owner])].flatMap(
        (each) => bySignature.get(methodIdentity(each, method).signature) ?? [],
      ),
  };
}
