/** The queue cannot be used, so the whole run ends. The message never holds a password. */
export class QueueError extends Error {
  override readonly name = "QueueError";
}
