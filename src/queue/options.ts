export const DEFAULT_WAIT_SECONDS = 10;

export interface QueueOptions {
  /** `redis://[[user]:password@]host[:port][/database]`, or `rediss://` for TLS. */
  readonly url: string;
  /** A PEM file of the authorities that may sign the server's certificate. By default, Node's. */
  readonly caFile?: string;
  /** PEM files, for a server that asks its clients for a certificate. */
  readonly certificateFile?: string;
  readonly keyFile?: string;
  /** How long to go on with no worker, or with no answer from Redis. The default is 10. */
  readonly waitSeconds?: number;
  /** Hears of what does not end the run, such as a refused worker. */
  readonly onNotice?: (message: string) => void;
}
