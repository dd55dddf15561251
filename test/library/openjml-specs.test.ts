import { join } from "node:path";
import { expect, test } from "vitest";
import { verify } from "../../src/index.js";
import { scratchFolder } from "../cli/scratch-folder.js";

// A stand-in with the layout of OpenJML's library.
const SPECS = {
  "lib/org/jmlspecs/lang/JML.jml": "package org.jmlspecs.lang; public class JML {}",
  "lib/java/lang/Object.jml": "package java.lang; public class Object { //@ what is this\n }",
  "lib/java/util/AbstractList.jml": `package java.util; public abstract class AbstractList<E> {
    //@ also public normal_behavior ensures false;
    public void clear();
  }`,
  "lib/java/util/StringTokenizer.jml": `package java.util; public class StringTokenizer {
    //@ public normal_behavior ensures \\result >= 0;
    public /*@ pure */ int countTokens();
  }`,
  "lib/java/util/BitSet.jml": `package java.util; public class BitSet {
    //@ public normal_behavior requires unheardOf; ensures \\result >= 0;
    public /*@ pure */ int size();
  }`,
  "lib/Mine.jml": "class Mine { /*@ ensures \\result == 1; */ static int one(); }",
};

const PROGRAM = `import java.util.*;
class Mine {
  static int one() { return 2; }
  //@ ensures \\result == 1;
  static int bundled() { List<String> list = new ArrayList<>(); list.add("a"); return list.size(); }
  //@ ensures false;
  static void inherited(ArrayList<String> list) { list.clear(); }
  //@ ensures \\result >= 0;
  static int readable(StringTokenizer words) { return words.countTokens(); }
  //@ ensures \\result >= 0;
  static int unreadable(BitSet bits) { return bits.size(); }
}`;

test("OpenJML's library adds to the bundled contracts, and one warning says what is left out", async () => {
  const folder = scratchFolder({ ...SPECS, "Mine.java": PROGRAM });
  const { methods, problems } = await verify([join(folder, "Mine.java")], { specsPath: [join(folder, "lib")] });
  expect(Object.fromEntries(methods.map(({ name, verdict }) => [name, verdict]))).toMatchObject({
    one: "failed",
    bundled: "verified",
    inherited: "failed",
    readable: "verified",
    unreadable: "failed",
  });
  expect(problems.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
    expect.stringMatching(/^warning: of OpenJML's library.*: java\.util\.BitSet$/),
  ]);
});
