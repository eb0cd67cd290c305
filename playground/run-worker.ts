/** Runs one module, where the page can stop it. */
import type { RunReply } from "./messages.ts";

/** A program that prints for ever must not bury the page. */
const MOST_BYTES = 500_000;
const FRAME_MS = 30;

const reply = (message: RunReply): void => postMessage(message);

let written = 0;

function streamFor(isError: boolean): { write(bytes: Uint8Array): void } {
  const decoder = new TextDecoder();
  return {
    write(bytes) {
      if (written > MOST_BYTES) return;
      written += bytes.length + 10;
      reply({ kind: "output", text: decoder.decode(bytes.subarray(0, MOST_BYTES), { stream: true }), isError });
      if (written > MOST_BYTES)
        reply({ kind: "output", text: "\nThe rest of the output is left out.\n", isError: true });
    },
  };
}

let canvas: OffscreenCanvas | undefined;

async function showCanvas(): Promise<void> {
  // One that has never been drawn on has no picture.
  const picture = canvas && (await createImageBitmap(canvas).catch(() => undefined));
  if (picture) reply({ kind: "picture", picture });
}

Object.defineProperties(globalThis, {
  process: { value: { stdout: streamFor(false), stderr: streamFor(true) } },
  canvas: { get: () => (canvas ??= new OffscreenCanvas(480, 320)) },
});

onmessage = async ({ data: code }: MessageEvent<string>) => {
  setInterval(showCanvas, FRAME_MS);
  try {
    await import(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
  } catch (error) {
    reply({
      kind: "output",
      text: `ERROR: ${error instanceof Error ? error.message : String(error)}\n`,
      isError: true,
    });
  }
  await showCanvas();
  reply({ kind: "ended" });
};
