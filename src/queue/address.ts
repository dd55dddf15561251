export interface Address {
  readonly host: string;
  readonly port: number;
  readonly database: number;
  readonly username?: string;
  readonly password?: string;
  readonly usesTls: boolean;
  /** The URL without its user and password. Only this may be printed. */
  readonly label: string;
}

/** No error may quote the URL: in a malformed one, any part could be the password. */
export const URL_FORM =
  "a URL of the form redis[s]://[[user]:password@]host[:port][/database], with the password percent-encoded";

const DEFAULT_PORT = 6379;

/** Absent unless the text has the `URL_FORM`. */
export function addressOf(text: string): Address | undefined {
  try {
    const { protocol, hostname, port, pathname, username, password, search, hash } = new URL(text);
    if (!/^rediss?:$/.test(protocol) || !hostname || !/^\/?\d{0,5}$/.test(pathname) || search || hash) return undefined;
    // As for redis-cli, a lone name is the password.
    const [user, secret] = (password ? [username, password] : ["", username]).map(decodeURIComponent);
    const database = Number(pathname.slice(1));
    return {
      host: hostname.replace(/^\[|\]$/g, ""),
      port: Number(port || DEFAULT_PORT),
      database,
      username: user || undefined,
      password: secret || undefined,
      usesTls: protocol === "rediss:",
      label: `${protocol}//${hostname}:${port || DEFAULT_PORT}${database > 0 ? `/${database}` : ""}`,
    };
  } catch {
    return undefined;
  }
}
