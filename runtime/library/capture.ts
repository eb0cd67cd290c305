/** Collects what a program writes to `stderr`, for the tests of that. */
import { type Sandbox, useSandbox, writeOutput } from "../io.ts";

const captures: { text: string; outer: Sandbox | undefined }[] = [];

export function startCapturingErrors(): void {
  const capture = { text: "", outer: undefined as Sandbox | undefined };
  const sandbox: Sandbox = {
    use: (what) => capture.outer?.use(what),
    write(fd, bytes) {
      if (fd === 2) return void (capture.text += bytes);
      useSandbox(capture.outer);
      writeOutput(fd, bytes);
      useSandbox(sandbox);
    },
  };
  capture.outer = useSandbox(sandbox);
  captures.push(capture);
}

export function stopCapturingErrors(): string {
  const capture = captures.pop();
  useSandbox(capture?.outer);
  return capture?.text ?? "";
}
