import { printable } from "../report/terminal-text.js";
import type { Host, Output } from "./host.js";

const CREDENTIALS = /(?<=:\/\/).+@|(?<=[?&]password=).+/gis;

/** Many a usage error quotes an argument, and a URL in the wrong place still holds its password. */
export function hidingPasswords(args: readonly string[], host: Host): Host {
  const secrets = args
    .flatMap((argument) => argument.match(CREDENTIALS) ?? [])
    .flatMap((each) => [each, printable(each)]);
  if (secrets.length === 0) return host;
  const hidden = (text: string): string =>
    secrets.reduce((rest, secret) => rest.replaceAll(secret, secret.endsWith("@") ? "***@" : "***"), text);
  const hiding = (output: Output): Output => ({ ...output, write: (text) => output.write(hidden(text)) });
  return { ...host, stdout: hiding(host.stdout), stderr: hiding(host.stderr) };
}
