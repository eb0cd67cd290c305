// Stresses dynamic calls: an interpreter whose programs are nested arrays, and whose operators are values.

const operators = new Map([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["<", (a, b) => a < b],
  ["max", Math.max],
]);
const procedures = new Map();

function evaluate(form, frame) {
  if (typeof form === "string") return frame.get(form);
  if (!Array.isArray(form)) return form;
  const head = form[0];
  if (head === "if") return evaluate(evaluate(form[1], frame) ? form[2] : form[3], frame);
  const args = [];
  for (let i = 1; i < form.length; i++) args.push(evaluate(form[i], frame));
  if (operators.has(head)) return operators.get(head)(...args);
  const { parameters, body } = procedures.get(head);
  const inner = new Map();
  for (let i = 0; i < parameters.length; i++) inner.set(parameters[i], args[i]);
  return evaluate(body, inner);
}

function work(n) {
  const recur = (k) => ["fib", ["-", "n", k]];
  procedures.set("fib", { parameters: ["n"], body: ["if", ["<", "n", 2], ["*", "n", 0.5], ["+", recur(1), recur(2)]] });
  return Math.floor(evaluate(["fib", n], new Map()));
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 23;
  let checksum = 0;
  let best = Infinity;
  for (let trial = 1; trial <= 5; trial++) {
    const start = performance.now();
    const result = work(n);
    best = Math.min(best, performance.now() - start);
    if (trial > 1 && result !== checksum) throw new Error("checksum changed between trials");
    checksum = result;
  }
  console.log(String(checksum));
  console.log(String(best));
}

main();
