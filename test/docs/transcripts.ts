// A `console` block in the manual is a command and all that it prints. Each file that it names is the nearest Java
// block above it that starts with that class, or the nearest Boogie block that starts with its name in a comment.

const FIRST_CLASS = /^(?:public |final |abstract )*(?:class|interface|record) (\w+)/m;

export function transcriptsIn(page) {
  const files = {};
  return [...page.matchAll(/^```(\w*)\n(.*?)^```$/gms)].flatMap(([, language, text]) => {
    if (language === "java") files[`${FIRST_CLASS.exec(text)?.[1]}.java`] = text;
    if (language === "boogie") files[/^\/\/ (\S+)/.exec(text)?.[1]] = text;
    if (language !== "console") return [];
    const [, command, output] = /^\$ almagest (.*?)\n(.*)/s.exec(text);
    return [{ command, output, files: { ...files } }];
  });
}
