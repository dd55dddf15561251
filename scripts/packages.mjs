import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** The licences of the bundled packages ask that their notices go with every copy. `inputs` are relative to `root`. */
export function writeNotices({ inputs }, root, destination) {
  const folders = Object.keys(inputs).flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const notices = [...new Set(folders)].sort().map((relative) => {
    const folder = resolve(root, relative);
    const { name, version } = readManifest(folder);
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is bundled, but has no licence file`);
    return `${name} ${version}\n\n${readFileSync(join(folder, licence), "utf8")}`;
  });
  writeFileSync(join(destination, "THIRD-PARTY-NOTICES.txt"), notices.join("\n\n"));
}
