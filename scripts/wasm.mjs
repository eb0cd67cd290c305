/** Assembles the WebAssembly kernel for dense products into a TypeScript module that holds its bytes. */
import { readFileSync, writeFileSync } from "node:fs";
import loadWabt from "wabt";

const folder = new URL("../runtime/library/products/", import.meta.url);

export async function buildWasm() {
  const parsed = (await loadWabt()).parseWat("tile.wat", readFileSync(new URL("tile.wat", folder), "utf8"));
  parsed.validate();
  const bytes = Buffer.from(parsed.toBinary({}).buffer).toString("base64");
  const text = `// Generated from tile.wat by scripts/wasm.mjs.\nexport const TILE_WASM = "${bytes}";\n`;
  writeFileSync(new URL("tile.generated.ts", folder), text);
}
