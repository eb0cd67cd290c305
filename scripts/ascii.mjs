/**
 * esbuild escapes all that is not ASCII, except in regular expressions and comments. The command line reads its code as
 * Latin-1, and a page may read a bundle in any encoding, so those are escaped here.
 */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

export function escapeScripts(folder) {
  for (const name of readdirSync(folder).filter((each) => /\.c?js$/.test(each))) {
    const path = join(folder, name);
    writeFileSync(path, readFileSync(path, "utf8").replace(/[\u0080-\uffff]/g, escape));
  }
}
