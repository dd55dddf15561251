import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { run } from "../../src/cli/run.js";
import { KIND_GUIDES } from "../../src/explain/kinds/catalogue.js";
import { exampleSource } from "../../src/explain/kinds/kind.js";
import { IMPLICIT_CHECKS } from "../../src/lower/core/obligations.js";
import { fakeHost } from "../cli/fake-host.js";
import { verifyQuickly } from "../verify-quickly.js";

/** For each guide, the kinds of failure and the reasons for doubt in one version of its example. */
async function outcomes(version) {
  const found = {};
  for (const feasibility of new Set(KIND_GUIDES.map((guide) => guide.feasibility))) {
    const guides = KIND_GUIDES.filter((guide) => guide.feasibility === feasibility);
    const inputs = guides.map((guide) => ({
      path: guide.kind,
      text: `package p${guide.kind.replace("-", "")};\n${exampleSource(guide, version)}`,
    }));
    const { problems, methods } = await verifyQuickly(inputs, feasibility && { feasibility: [feasibility] });
    expect(problems.filter(({ severity }) => severity === "error" || version === "repaired")).toEqual([]);
    for (const { kind } of guides) {
      const own = methods.filter(({ location }) => location.path === kind);
      expect(own.length).toBeGreaterThan(0);
      const said = own.flatMap(({ failures, undecided }) => [...failures, ...undecided]);
      found[kind] = [...new Set(said.map((each) => each.kind ?? each.message))];
      if (!feasibility)
        for (const { trace } of own.flatMap(({ failures }) => failures))
          expect(trace?.at(-1).kind, kind).toBe("failure");
    }
  }
  return found;
}

const everyKind = (value) => Object.fromEntries(KIND_GUIDES.map(({ kind }) => [kind, value(kind)]));

describe("the examples", () => {
  test("each fail with their own kind, and no other", { timeout: 120_000 }, async () => {
    expect(await outcomes("failing")).toEqual(everyKind((kind) => [kind]));
  });

  test("all verify once repaired", { timeout: 120_000 }, async () => {
    expect(await outcomes("repaired")).toEqual(everyKind(() => []));
  });

  test("cover every kind that the source can report", () => {
    const sources = ["lower", "workspace"].flatMap((folder) => {
      const root = new URL(`../../src/${folder}/`, import.meta.url);
      const files = readdirSync(root, { recursive: true }).filter((name) => name.endsWith(".ts"));
      return files.map((name) => readFileSync(new URL(name, root), "utf8"));
    });
    const lines = sources.flatMap(
      (text) => text.match(/(\bkind(:| =) (?!"[a-z])|const KINDS = |proveInvariants\(|restore\().*/g) ?? [],
    );
    const written = lines.flatMap((line) => line.match(/(?<=")[A-Z][a-z][\w-]+(?=")/g) ?? []);
    // A specification stores nothing, and the others never become failures.
    const unreported = ["UndefinedBadArrayAssignment", "Limit", "Disjoint", "Unsatisfiable", "Binding"];
    const implicit = Object.keys(IMPLICIT_CHECKS).flatMap((name) => [`Possibly${name}`, `Undefined${name}`]);
    const kinds = new Set([...written, ...implicit].filter((kind) => !unreported.includes(kind)));
    expect(KIND_GUIDES.map(({ kind }) => kind).sort()).toEqual([...kinds].sort());
  });
});

describe("almagest explain", () => {
  async function explain(...args: string[]) {
    const host = fakeHost();
    const code = await run(["explain", ...args], host);
    return { code, out: host.stdout.text, err: host.stderr.text };
  }

  test("prints an example and its repair, however the kind is capitalised", async () => {
    const { code, out } = await explain("possiblydividebyzero");
    expect(code).toBe(0);
    expect(out).toMatch(/^PossiblyDivideByZero: .*This fails:.*people >= 0.*This verifies:.*people > 0/s);
  });

  test("lists the kinds when given none, and also when given an unknown one", async () => {
    const [none, unknown] = [await explain(), await explain("Oops")];
    for (const { kind } of KIND_GUIDES) expect(none.out).toContain(`  ${kind} `);
    expect([none.code, unknown.code, unknown.out]).toEqual([0, 2, none.out]);
    expect(unknown.err).toContain("Oops");
  });
});
