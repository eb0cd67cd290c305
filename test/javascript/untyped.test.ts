/** What an export without declared types takes. */
import { expect, test } from "vitest";
import { bundleSource, importJulia } from "../support/julia.ts";

test("objects, arrays of them and ragged rows", async () => {
  const model = await importJulia(`export total, next, widest
    total(items) = sum(item.price * item.count for item in items)
    next(model, x) = model.rate * x * (1 - x) + model.rate / 2 - model.drift
    widest(rows) = maximum(length, rows)`);
  const items = [
    { price: 1.5, count: 2 },
    { price: 1, count: 1, note: "x" },
  ];
  expect([model.total(items), model.next({ rate: 2, drift: 0.25 }, 0.5)]).toEqual([4, 1.25]);
  expect(model.widest([[2, 3], [1]])).toBe(2);
}, 60_000);

test("a vector, where a number takes next to no code", async () => {
  const { spectrum } = await importJulia(`export spectrum
    function fft(x)
        length(x) == 1 && return complex(x)
        even, odd = fft(x[1:2:end]), fft(x[2:2:end]) .* cispi.(-2 .* (0:length(x)÷2-1) ./ length(x))
        [even + odd; even - odd]
    end
    spectrum(x) = abs.(fft(x))`);
  expect([...spectrum([1, 0, 1, 0])]).toEqual([2, 0, 2, 0]);
}, 60_000);

test("a guess that does not suit gets no warning", async () => {
  const { warnings } = await bundleSource("export total\ntotal(f, a::Float64) = sum(f(a * i) for i in 1:3)");
  expect(warnings).toEqual([]);
}, 60_000);

test("anything, where the module holds the compiler", async () => {
  const source = "export width\nwidth(box) = box.size.width\nlength(ARGS) > 99 && eval(Meta.parse(ARGS[1]))";
  const { width } = await importJulia(source, { noEval: false });
  expect(width({ size: { width: 2 } })).toBe(2);
}, 60_000);
