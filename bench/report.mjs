/** The kernels' figures as a table and a chart, and their place in docs/performance.md. */
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";

const ratio = (row, baseline) => row.compiled.ms / row[baseline]?.ms;
const fixed = (value, digits) => (Number.isFinite(value) ? value.toFixed(digits) : "-");
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const COLUMNS = {
  "Bundle, ms": (row) => fixed(row.compiled.ms, 1),
  "JavaScript, ms": (row) => fixed(row.hand.ms, 1),
  "Julia, ms": (row) => fixed(row.julia?.ms, 1),
  "÷ JavaScript": (row) => fixed(ratio(row, "hand"), 2),
  "÷ Julia": (row) => fixed(ratio(row, "julia"), 2),
  "Peak, MB": (row) => fixed(row.compiled.megabytes, 0),
  "Peak ÷ JavaScript": (row) => fixed(row.compiled.megabytes / row.hand.megabytes, 2),
};

export function tableOf(rows) {
  const titles = Object.keys(COLUMNS);
  const line = (name, cells) =>
    `| ${name.padEnd(22)} | ${cells.map((cell, index) => cell.padStart(titles[index].length)).join(" | ")} |`;
  const cellsOf = (row) => Object.values(COLUMNS).map((cell) => cell(row));
  return [
    line("Kernel", titles),
    line(
      "---",
      titles.map(() => "--:"),
    ),
    ...rows.map((row) => line(row.name, cellsOf(row))),
  ];
}

export function summary(rows) {
  const mean = (baseline) => fixed(geometricMean(rows.map((row) => ratio(row, baseline))), 2);
  const native = rows[0]?.julia ? `, and ${mean("julia")} times that of native Julia` : "";
  return `In the geometric mean, a bundle takes ${mean("hand")} times the time of hand-written JavaScript${native}.`;
}

/** Bars from 1, on a logarithmic scale. */
function chartOf(rows) {
  const [left, width, top, step] = [150, 560, 44, 22];
  const x = (value) => (left + (width * (Math.log2(Math.min(Math.max(value, 1 / 8), 8)) + 3)) / 6).toFixed(1);
  const bottom = top + step * rows.length;
  const label = (at, y, anchor, text, color = "#333") =>
    `<text x="${at}" y="${y}" text-anchor="${anchor}" fill="${color}">${text}</text>`;
  const series = [
    ["hand", "#4063d8", "÷ hand-written JavaScript"],
    ["julia", "#9558b2", "÷ native Julia"],
  ].filter(([baseline]) => rows[0][baseline]);
  const grid = [1 / 8, 1 / 4, 1 / 2, 1, 2, 4, 8].flatMap((tick) => [
    `<path d="M${x(tick)} ${top}V${bottom}" stroke="${tick === 1 ? "#333" : "#ddd"}"/>`,
    label(x(tick), bottom + 16, "middle", tick < 1 ? `1/${1 / tick}` : tick),
  ]);
  const bars = rows.flatMap((row, index) => [
    label(left - 8, top + step * index + 15, "end", row.name),
    ...series.map(([baseline, color], place) => {
      const y = top + step * index + 7 + 8 * place;
      return `<path d="M${x(1)} ${y}H${x(ratio(row, baseline))}" stroke="${color}" stroke-width="7"/>`;
    }),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 730 ${bottom + 26}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    label(left, 16, "start", "Time of the bundle. Left of 1, the bundle is the faster one."),
    ...series.map(([, color, title], place) => label(left + 200 * place, 34, "start", `■ ${title}`, color)),
    ...grid,
    ...bars,
    "</svg>\n",
  ].join("\n");
}

/** Replaces what stands between `<!-- NAME -->` and `<!-- /NAME -->` in docs/performance.md. */
export function replaceSection(docs, name, lines) {
  const page = join(docs, "performance.md");
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const text = readFileSync(page, "utf8");
  if (!text.includes(open) || !text.includes(close)) throw new Error(`${page} lacks ${open} or ${close}`);
  writeFileSync(page, [text.split(open)[0] + open, "", ...lines, "", close + text.split(close)[1]].join("\n"));
}

export const machine = () => `Node ${process.versions.node} on ${cpus().length} cores of an ${cpus()[0].model.trim()}`;

export function writeReport(rows, docs, { rounds, cpu, julia }) {
  writeFileSync(join(docs, "performance.svg"), chartOf(rows));
  const clock = cpu ? "processor time in Node" : "wall-clock time";
  replaceSection(docs, "kernels", [
    summary(rows),
    "",
    "![The ratios of the table as bars](performance.svg)",
    "",
    ...tableOf(rows),
    "",
    `${machine()}${julia ? `, ${julia}` : ""}; ${clock}, the best of five trials in each of ${rounds} processes.`,
  ]);
}
