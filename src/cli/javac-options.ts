import { join } from "node:path";
import { UsageError } from "./exit-code.js";
import { FILE, flag, type Option, textOption, valueOption } from "./options.js";
import type { Settings } from "./settings.js";
import { splitPath } from "./shared-options.js";

// javac's options, but for the paths and the encoding, which the subcommands share.

const OTHER_JDK =
  "--boot-class-path -bootclasspath --system --upgrade-module-path --patch-module -endorseddirs -extdirs";

/** These and `VALUES` mean nothing to Almagest, and are passed on when it compiles. */
const FLAGS = `-deprecation --enable-preview -g -parameters -verbose --disable-line-doc-comments -Xlint -Xdoclint -Xprint
  -XprintProcessorInfo -XprintRounds`;

const VALUES = `-h -s -profile --add-modules --limit-modules --module-source-path --module-version --add-exports
  --add-opens --add-reads --default-module-for-created-files -processor --processor-module-path --processor-path
  -processorpath -Xmaxerrs -Xmaxwarns`;

function spellings(list: string): { name: string; spelling: string }[] {
  return list.split(/\s+/).map((spelling) => ({ name: spelling.replace(/^-+/, ""), spelling }));
}

function passedOn(spelling: string, value: string): Settings {
  return value === "" ? {} : { javacOptions: [spelling, value] };
}

export const JAVAC_OPTIONS: readonly Option[] = [
  flag({ name: "Werror" }, (isOn) => ({ warningsAreErrors: isOn })),
  flag({ name: "nowarn" }, (isOn) => ({ hideWarnings: isOn })),
  flag({ name: "help", aliases: ["?", "help-extra", "X", "help-lint"] }, () => ({ about: "help" })),
  flag({ name: "version" }, () => ({ about: "version" })),
  valueOption({ name: "Xstdout" }, "reportFile", FILE),
  textOption({ name: "module-path", aliases: ["p"] }, (text) => ({
    modulePath: text === "" ? [] : splitPath(text).flatMap(modulesAt),
    ...passedOn("--module-path", text),
  })),
  textOption({ name: "module", aliases: ["m"] }, () => {
    throw new UsageError("--module is not supported: name the module's sources with --dir");
  }),
  ...spellings("--release -source -target").map(({ name, spelling }) =>
    textOption({ name }, (text) => {
      if (!/^(?:(?:1\.)?\d+)?$/.test(text)) throw new UsageError(`--${name} takes a Java release, not '${text}'`);
      return passedOn(spelling, text);
    }),
  ),
  ...spellings(OTHER_JDK).map(({ name, spelling }) =>
    textOption({ name }, (text) => ({ ...passedOn(spelling, text), notices: [otherJdkNotice(`--${name}`)] })),
  ),
  textOption({ name: "d" }, (text) => ({ out: text || undefined })),
  ...spellings(FLAGS).map(({ name, spelling }) => flag({ name }, (isOn) => (isOn ? { javacOptions: [spelling] } : {}))),
  ...spellings(VALUES).map(({ name, spelling }) => textOption({ name }, (text) => passedOn(spelling, text))),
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
