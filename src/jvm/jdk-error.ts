/** There is no JDK, or one of its programs did not run. */
export class JdkError extends Error {
  override readonly name = "JdkError";
}
