// An editing history over variants of the sorting routines. No version repeats an earlier one.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const SORTING = fileURLToPath(new URL("programs/Sorting.java", import.meta.url));
const CLASSES = 12;
const HEADER = /^ {2}(?:public |private |static )*[\w[\]<>]+ \w+\([^)]*\) \{/gm;
const CLAUSE = /^ {2}\/\/@ ensures /gm;
/** One edit in this many is to a contract. */
const CONTRACT_PERIOD = 5;

/** Writes the first version to `folder`, and returns a function that makes the next edit there. */
export function startHistory(folder) {
  const paths = Array.from({ length: CLASSES }, (_, i) => {
    const path = join(folder, `Sorting${i}.java`);
    const text = readFileSync(SORTING, "utf8").replace("class Sorting", `class Sorting${i}`);
    // So that no two classes are proved by the same queries.
    writeFileSync(path, text.replace(HEADER, `$&${statementFor(1000 + i)}`));
    return path;
  });
  let count = 0;
  let random = 1;
  return () => {
    count++;
    random = (random * 48271) % 2147483647;
    const isContract = count % CONTRACT_PERIOD === 0;
    const places = paths.flatMap((path) => {
      const text = readFileSync(path, "utf8");
      return [...text.matchAll(isContract ? CLAUSE : HEADER)].map((match) => ({
        path,
        text,
        end: match.index + match[0].length,
      }));
    });
    const { path, text, end } = places[random % places.length];
    writeFileSync(path, text.slice(0, end) + (isContract ? clauseFor(count) : statementFor(count)) + text.slice(end));
  };
}

/** A further postcondition that the prover must be asked about. */
function clauseFor(count) {
  return `(\\forall int n; ${count} < n; 0 < n);\n  //@ ensures `;
}

/** At the start of a body, and under a branch, so that it changes the path to every check in the method. */
function statementFor(count) {
  return ` int mark${count} = ${count}; if (mark${count} % 2 == 0) mark${count}++;`;
}
