import { flag, type Option, valueOption } from "./options.js";
import { FOLDER } from "./runtime-options.js";

/** They run the user's code, so only the command line sets them, and never a properties file. */
export const CONFIRM_OPTIONS: readonly Option[] = [
  flag({ name: "confirm", help: "run the code on the JVM, to see whether each failure happens" }, (confirm) => ({
    confirm,
  })),
  valueOption(
    { name: "junit", help: "with --confirm, write the failing calls as JUnit 5 tests there" },
    "junit",
    FOLDER,
  ),
];
