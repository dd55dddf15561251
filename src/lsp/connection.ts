import { PassThrough, type Readable, type Writable } from "node:stream";
import {
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  type MessageStrategy,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

/** Messages that came with the end of the input are still to be read. */
const LAST_WORDS_MILLISECONDS = 200;

export interface Link {
  readonly connection: Connection;
  /** Resolves at `exit` or when the client has gone, to whether it had asked for a shutdown. */
  readonly ended: Promise<boolean>;
}

/** A connection that takes requests only between `initialize` and `shutdown`, which the library leaves to its user. */
export function connect(input: Readable, output: Writable, signal?: AbortSignal): Link {
  const writer = new StreamMessageWriter(output);
  let stage: "new" | "serving" | "shut down" = "new";
  let shuttingDown: Promise<unknown> = Promise.resolve();
  let end = (): void => {};
  const ended = new Promise<boolean>((resolve) => {
    // A client may leave without waiting for the answer to `shutdown`, and still read it.
    end = () => void shuttingDown.finally(() => resolve(stage === "shut down"));
  });
  const refusalOf = (method: string): ResponseMessage["error"] => {
    if (stage === "shut down") return { code: ErrorCodes.InvalidRequest, message: "the server has been shut down" };
    if (method === "initialize")
      return stage === "new" ? undefined : { code: ErrorCodes.InvalidRequest, message: "already initialized" };
    return stage === "new" ? { code: ErrorCodes.ServerNotInitialized, message: "not initialized yet" } : undefined;
  };
  const handleMessage: MessageStrategy["handleMessage"] = (message, next) => {
    if (Message.isNotification(message)) {
      if (message.method === "exit") return end();
      return stage === "serving" ? next(message) : undefined;
    }
    if (!Message.isRequest(message)) return next(message);
    const error = refusalOf(message.method);
    if (error) {
      const response: ResponseMessage = { jsonrpc: "2.0", id: message.id, error };
      return writer.write(response).catch(end);
    }
    stage = message.method === "shutdown" ? "shut down" : "serving";
    const answered = next(message);
    if (stage === "shut down") shuttingDown = Promise.resolve(answered).catch(() => {});
    return answered;
  };
  // Were the library to see the input end, each later message to the client would throw.
  const reader = new StreamMessageReader(input.pipe(new PassThrough(), { end: false }));
  const connection = createConnection(reader, writer, { messageStrategy: { handleMessage } });
  input.once("end", () => setTimeout(end, LAST_WORDS_MILLISECONDS)).on("error", end);
  output.on("error", end);
  signal?.addEventListener("abort", end);
  return { connection, ended };
}
