/** The text, cut to at most this many characters with an ellipsis. */
export function abridged(text: string, length = 60): string {
  const chars = [...text];
  return chars.length > length ? `${chars.slice(0, length - 1).join("")}…` : text;
}
