import { join } from "node:path";
import { UsageError } from "./exit-code.js";
import { FILE, flag, inertFlags, inertValues, type Option, splitPath, textOption, valueOption } from "./options.js";

// javac's options, but for the paths and the encoding, which the subcommands share.

const OTHER_JDK = "boot-class-path bootclasspath system upgrade-module-path patch-module endorseddirs extdirs";

export const JAVAC_OPTIONS: readonly Option[] = [
  flag({ name: "Werror" }, (isOn) => ({ warningsAreErrors: isOn })),
  flag({ name: "nowarn" }, (isOn) => ({ hideWarnings: isOn })),
  flag({ name: "help", aliases: ["?", "help-extra", "X", "help-lint"] }, () => ({ about: "help" })),
  flag({ name: "version" }, () => ({ about: "version" })),
  valueOption({ name: "Xstdout" }, "reportFile", FILE),
  textOption({ name: "module-path", aliases: ["p"] }, (text) => ({
    modulePath: text === "" ? [] : splitPath(text).flatMap(modulesAt),
  })),
  textOption({ name: "module", aliases: ["m"] }, () => {
    throw new UsageError("--module is not supported: name the module's sources with --dir");
  }),
  ...["release", "source", "target"].map((name) =>
    textOption({ name }, (text) => {
      if (!/^(?:(?:1\.)?\d+)?$/.test(text)) throw new UsageError(`--${name} takes a Java release, not '${text}'`);
      return {};
    }),
  ),
  ...OTHER_JDK.split(" ").map((name) => textOption({ name }, () => ({ notices: [otherJdkNotice(`--${name}`)] }))),
  ...inertFlags(`
    deprecation enable-preview g parameters verbose disable-line-doc-comments Xlint Xdoclint Xprint
    XprintProcessorInfo XprintRounds`),
  ...inertValues(`
    d h s profile add-modules limit-modules module-source-path module-version add-exports add-opens add-reads
    default-module-for-created-files processor processor-module-path processor-path processorpath Xmaxerrs Xmaxwarns`),
];

/** An entry of the module path is a jar, a module's folder, or a folder of jars. */
function modulesAt(entry: string): string[] {
  return entry.endsWith(".jar") ? [entry] : [entry, join(entry, "*")];
}

function otherJdkNotice(option: string): string {
  return `${option} has no effect: Almagest uses its own description of Java 21's library`;
}

const JOINED_INERT =
  /^-(?:[AJ].|XD.|Xdoclint\/package:|(?:g|implicit|proc|Xdiags|Xdoclint|Xlint|Xpkginfo|Xplugin|Xprefer):)/;
const JOINED_OTHER_JDK = /^-(?:Xbootclasspath(?=(?:\/[ap])?:)|Djava\.(?:ext|endorsed)\.dirs(?==))/;

/** The warnings for an option that has its value joined to it, as `-Xlint:all` has. Absent for any other argument. */
export function noticesOfJoined(argument: string): string[] | undefined {
  if (JOINED_INERT.test(argument)) return [];
  return JOINED_OTHER_JDK.exec(argument)?.map(otherJdkNotice);
}
