import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import type { ConnectionOptions } from "node:tls";
import { Redis } from "ioredis";
import { accessing } from "../workspace/file-access.js";
import { type Address, addressOf, URL_FORM } from "./address.js";
import { DEFAULT_WAIT_SECONDS, type QueueOptions } from "./options.js";
import { within } from "./patience.js";
import { QueueError } from "./queue-error.js";

const RETRY_MILLISECONDS = 250;

/** However short the wait, a healthy server gets this long to answer. */
const LEAST_ANSWER_SECONDS = 2;

/** A connection to Redis. The first attempt must succeed; after that it is restored whenever it drops. */
export class Connection {
  readonly redis: Redis;
  readonly label: string;
  readonly waitSeconds: number;
  readonly #address: Address;
  readonly #copies: Redis[] = [];
  #hasConnected = false;
  #isClosed = false;
  #lastError: unknown;

  static async open(options: QueueOptions, signal?: AbortSignal): Promise<Connection> {
    signal?.throwIfAborted();
    const connection = new Connection(options);
    const close = (): void => connection.close();
    signal?.addEventListener("abort", close);
    try {
      await connection.ask(connection.#connect());
      return connection;
    } catch (cause) {
      close();
      throw signal?.aborted ? signal.reason : cause;
    } finally {
      signal?.removeEventListener("abort", close);
    }
  }

  private constructor(options: QueueOptions) {
    const { url, waitSeconds = DEFAULT_WAIT_SECONDS } = options;
    const address = addressOf(url);
    if (!address) throw new RangeError(`queue must be ${URL_FORM}`);
    if (!(waitSeconds >= 0)) throw new RangeError(`waitSeconds must not be negative, as ${waitSeconds} is`);
    const { host, port, database, username, password, label } = address;
    this.#address = address;
    this.label = label;
    this.waitSeconds = waitSeconds;
    this.redis = new Redis({
      host,
      port,
      db: database,
      username,
      password,
      tls: tlsOptions(address, options),
      // Under version 3 a server may send its clients to another address.
      protocol: 2,
      lazyConnect: true,
      maxRetriesPerRequest: null,
      disconnectTimeout: 0,
      retryStrategy: () => (this.#hasConnected && !this.#isClosed ? RETRY_MILLISECONDS : null),
    });
    // BullMQ waits for jobs on a copy, and would leave that retrying for ever if it were closed during an outage.
    const duplicate = this.redis.duplicate.bind(this.redis);
    this.redis.duplicate = ((...args: Parameters<Redis["duplicate"]>) => {
      const copy = duplicate(...args).on("error", () => {});
      this.#copies.push(copy);
      return copy;
    }) as Redis["duplicate"];
    this.redis.on("error", (error) => {
      this.#lastError ??= error;
    });
    this.redis.on("ready", () => {
      if (this.#hasConnected) this.#lastError = undefined;
    });
  }

  /** The answer to a request. Rejects with a `QueueError` if Redis refuses it or stays silent. */
  ask<T>(request: Promise<T>): Promise<T> {
    const seconds = Math.max(this.waitSeconds, LEAST_ANSWER_SECONDS);
    const silence = (): QueueError => {
      // A server without TLS takes the handshake for the start of a command, and waits for the rest.
      const guess = this.#address.usesTls && !this.#hasConnected ? " (does it have TLS?)" : "";
      const reason = this.#lastError ? ` (${this.describe(this.#lastError)})` : guess;
      return this.#failure(`no answer for ${seconds} s${reason}`);
    };
    const explained = request.catch((cause: unknown) => {
      throw this.#failure(this.describe(cause));
    });
    return within(seconds, explained, silence);
  }

  /** Words for an error from the server or the network. */
  describe(cause: unknown): string {
    const { message, code }: Partial<NodeJS.ErrnoException> = cause instanceof Error ? cause : {};
    const { password, usesTls } = this.#address;
    const text = message || code || String(cause);
    if (/^WRONGPASS|invalid password/.test(text)) return "the user name or password is wrong";
    if (/^NOAUTH/.test(text)) return "it needs a password";
    if (code === "ECONNREFUSED") return "the connection was refused";
    if (code === "ENOTFOUND" || code === "EAI_AGAIN") return "the host was not found";
    // A server quotes the arguments of a command that it does not know.
    const safe = text.replace(/,? with args beginning with.*/s, "").trim();
    if (/^ERR/.test(safe) && password) return safe.replaceAll(password, "***");
    if (usesTls && /CERT|SIGNATURE/.test(code ?? "") && !code?.includes("ALERT"))
      return `its certificate is not trusted: ${safe}`;
    if (this.#hasConnected || !/ECONNRESET|EPIPE|Connection is closed/.test(`${code} ${safe}`)) return safe;
    return `it closed the connection; ${usesTls ? "it may want a client certificate, or no TLS" : "it may want TLS (rediss://)"}`;
  }

  close(): void {
    this.#isClosed = true;
    for (const redis of [this.redis, ...this.#copies]) redis.disconnect();
  }

  async #connect(): Promise<void> {
    // The rejection says only that the connection closed. The event before it says why.
    await this.redis.connect().catch((cause: unknown) => {
      this.#lastError ??= cause;
    });
    if (this.#lastError) throw this.#lastError;
    this.#hasConnected = true;
  }

  #failure(reason: string): QueueError {
    const what = !this.#hasConnected ? "cannot connect to" : this.#lastError ? "lost" : "cannot use";
    return new QueueError(`${what} Redis at ${this.label}: ${reason}`);
  }
}

function tlsOptions({ host, usesTls, label }: Address, options: QueueOptions): ConnectionOptions | undefined {
  const files = [options.caFile, options.certificateFile, options.keyFile];
  if (!usesTls && files.some(Boolean))
    throw new QueueError(`a certificate was given, but ${label} would not be encrypted: write rediss://`);
  const [ca, cert, key] = files.map((path) => (path ? accessing(path, () => readFileSync(path)) : undefined));
  return usesTls ? { ca, cert, key, ...(isIP(host) === 0 && { servername: host }) } : undefined;
}
