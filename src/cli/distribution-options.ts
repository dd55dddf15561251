import { addressOf, URL_FORM } from "../queue/address.js";
import type { QueueOptions } from "../queue/options.js";
import type { Shard } from "../report/results.js";
import { printable } from "../report/terminal-text.js";
import { UsageError } from "./exit-code.js";
import type { Host } from "./host.js";
import { FILE, type Option, type ValueType, valueOption, wholeNumber } from "./options.js";
import type { Settings } from "./settings.js";

const LONGEST_WAIT_SECONDS = 86_400;

/** It is checked later, by code whose error does not quote it. */
const SECRET_URL: ValueType<string> = { argument: "url", expected: URL_FORM, parse: (text) => text };

export const QUEUE_OPTIONS: readonly Option[] = [
  valueOption(
    { name: "queue", help: "the redis:// or rediss:// URL of the workers' queue (default: $ALMAGEST_QUEUE)" },
    "queue",
    SECRET_URL,
  ),
  valueOption({ name: "queue-ca", help: "the authority that signed Redis's certificate" }, "queueCa", FILE),
  valueOption({ name: "queue-cert", help: "a client certificate for Redis" }, "queueCertificate", FILE),
  valueOption({ name: "queue-key", help: "the client certificate's private key" }, "queueKey", FILE),
  valueOption({ name: "queue-wait", help: "how long to wait for Redis or a worker (default: 10)" }, "queueWait", {
    ...wholeNumber(0, LONGEST_WAIT_SECONDS),
    argument: "seconds",
  }),
];

export const LEASE = valueOption(
  { name: "lease", help: "how long a silent worker keeps its jobs (default: 10)" },
  "leaseSeconds",
  { ...wholeNumber(1, LONGEST_WAIT_SECONDS), argument: "seconds" },
);

export const SHARD = valueOption({ name: "shard", help: "verify only the i-th of n even shares" }, "shard", {
  argument: "i/n",
  expected: "i/n, where i is from 1 to n",
  parse(text): Shard | undefined {
    const [index = 0, count = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
    return index >= 1 && index <= count ? { index, count } : undefined;
  },
});

/** Absent if the run is to use no queue. */
export function queueOf(settings: Settings, { env, stderr }: Host): QueueOptions | undefined {
  const { queue, queueCa: caFile, queueCertificate: certificateFile, queueKey: keyFile, queueWait } = settings;
  const url = queue ?? env.ALMAGEST_QUEUE;
  if (!url || url === "off") return undefined;
  if (!addressOf(url)) throw new UsageError(`${queue ? "--queue takes" : "ALMAGEST_QUEUE must be"} ${URL_FORM}`);
  if (!certificateFile !== !keyFile) throw new UsageError("--queue-cert and --queue-key go together");
  const onNotice = (message: string): void => stderr.write(`warning: ${printable(message)}\n`);
  return { url, caFile, certificateFile, keyFile, waitSeconds: queueWait, onNotice };
}
