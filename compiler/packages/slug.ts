/** The name of the folder in which a depot keeps one version of a package. */

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const CASTAGNOLI = 0x82f63b78;

const bytesOf = (hex: string): number[] => (hex.match(/[0-9a-f]{2}/gi) ?? []).map((pair) => parseInt(pair, 16));

function crc32c(bytes: readonly number[]): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? CASTAGNOLI : 0);
  }
  return ~crc >>> 0;
}

export function slugOf(uuid: string, treeHash: string): string {
  const crc = crc32c([...bytesOf(uuid).reverse(), ...bytesOf(treeHash)]);
  return Array.from({ length: 5 }, (_, place) => DIGITS[Math.floor(crc / 62 ** place) % 62]).join("");
}
