import { expect, test } from "vitest";
import { termText } from "../../src/boogie/print/index.js";
import { guessesFor } from "../../src/houdini/guesses/guesses.js";
import { loopsOf } from "../../src/houdini/loops.js";
import { flowGraph } from "../../src/ivl/flow-graph.js";
import { structured } from "../prove/structured.js";
import { NEEDING_GUESSES } from "./loops.js";

test.each(Object.entries(NEEDING_GUESSES))("%s", (_, [text, needed]) => {
  const program = structured(text);
  const graph = flowGraph(program.procedure.blocks);
  const guesses = guessesFor(program, graph, loopsOf(graph), () => true);
  const texts = guesses.map(({ claim }) => termText(claim, (name) => name.replace(/#\d+$/, "")));
  expect(needed.filter((each) => !texts.includes(each))).toEqual([]);
});
