/** The page: its controls, and the two workers that do the work. */
import { javaScriptViewer, juliaEditor, setText, underline } from "./editors.ts";
import { EXAMPLES, titleOf } from "./examples.ts";
import { hashFor, sourceIn } from "./links.ts";
import type { CompileReply, CompileRequest, RunReply } from "./messages.ts";
import { OutputPane } from "./output.ts";

const CHECK_DELAY_MS = 500;
const DRAFT_KEY = "jl2js-playground-draft";

const element = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const examples = element<HTMLSelectElement>("examples");
const output = new OutputPane(element("output"), element("picture"));
const editor = juliaEditor(element("julia"), edited);
const viewer = javaScriptViewer(element("javascript"));

let compiler: Worker | undefined;
let runner: Worker | undefined;
/** The source that is being compiled to be run. */
let awaited: string | undefined;
/** Of the last program that compiled. */
let built: { source: string; milliseconds: number; code?: string } | undefined;
let checkTimer: ReturnType<typeof setTimeout> | undefined;

const currentSource = (): string => editor.state.doc.toString();

/** Buttons stay focusable while they are of no use, so that the keyboard does not lose its place. */
function show(status?: string): void {
  if (status !== undefined) element("status").textContent = status;
  element("stop").ariaDisabled = String(!runner && awaited === undefined);
  element("download").ariaDisabled = String(!built?.code);
  const size = built?.code ? `${(new Blob([built.code]).size / 1000).toFixed(1)} kB minified` : "bundling…";
  element("figures").textContent = built ? `compiled in ${Math.round(built.milliseconds)} ms · ${size}` : "";
}

function ask(request: CompileRequest): void {
  if (!compiler) {
    compiler = new Worker("compile-worker.js", { type: "module" });
    compiler.onmessage = ({ data }: MessageEvent<CompileReply>) => hear(data);
    compiler.onerror = () => stop("The compiler could not be loaded.");
  }
  compiler.postMessage(request);
}

function hear(reply: CompileReply): void {
  if (reply.kind === "bundled") {
    if (built?.source === reply.source) built.code = reply.code;
    return show();
  }
  // A check knows less than the compiling of the same text.
  if (reply.source === currentSource() && (reply.kind !== "checked" || built?.source !== reply.source))
    underline(editor, reply.problems);
  if (reply.kind === "checked" || (reply.source !== awaited && reply.source !== built?.source)) return;
  awaited = undefined;
  for (const { text, severity } of reply.problems) output.write(`${text}\n`, severity);
  if (reply.kind !== "compiled") return show("It did not compile.");
  built = { source: reply.source, milliseconds: reply.milliseconds };
  setText(viewer, reply.shown);
  start(reply.runnable);
}

function start(code: string): void {
  const started = performance.now();
  runner?.terminate();
  runner = new Worker("run-worker.js", { type: "module" });
  runner.onmessage = ({ data, target }: MessageEvent<RunReply>) => {
    if (target !== runner) return;
    if (data.kind === "output") output.write(data.text, data.isError ? "error" : "");
    else if (data.kind === "picture") output.draw(data.picture);
    else stop(`Ran in ${Math.round(performance.now() - started)} ms.`);
  };
  runner.onerror = ({ message }) => output.write(`${message}\n`, "error");
  runner.postMessage(code);
  show("Running…");
}

function stop(status: string): void {
  // A macro may be what never ends.
  if (awaited !== undefined) compiler = void compiler?.terminate();
  runner = void runner?.terminate();
  awaited = undefined;
  show(status);
}

function run(): void {
  stop("");
  clearTimeout(checkTimer);
  output.clear();
  built = undefined;
  ask({ kind: "compile", source: (awaited = currentSource()) });
  show("Compiling…");
}

function edited(): void {
  const source = currentSource();
  examples.value = titleOf(source) ?? "";
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  clearTimeout(checkTimer);
  checkTimer = setTimeout(() => ask({ kind: "check", source }), CHECK_DELAY_MS);
  drafts()?.setItem(DRAFT_KEY, source);
}

/** It keeps the text over a reload, where the browser allows that. */
function drafts(): Storage | undefined {
  try {
    return sessionStorage;
  } catch {
    return undefined;
  }
}

async function share(): Promise<void> {
  history.replaceState(null, "", await hashFor(currentSource()));
  const copied = await navigator.clipboard?.writeText(location.href).then(
    () => true,
    () => false,
  );
  show(copied ? "The link is copied." : "The link is in the address bar.");
}

function download(): void {
  if (!built?.code) return;
  const href = URL.createObjectURL(new Blob([built.code], { type: "text/javascript" }));
  Object.assign(document.createElement("a"), { href, download: "main.mjs" }).click();
  URL.revokeObjectURL(href);
}

function openExample(name: string): void {
  setText(editor, EXAMPLES.get(name) ?? "");
  run();
}

/** Only our own examples run unasked. */
async function openAddress(): Promise<void> {
  const { hash } = location;
  try {
    const source = (await sourceIn(hash)) ?? drafts()?.getItem(DRAFT_KEY) ?? undefined;
    if (source === undefined) return openExample(examples.options[1].value);
    const example = hash ? undefined : titleOf(source);
    if (example) return openExample(example);
    setText(editor, source);
    history.replaceState(null, "", hash || location.href);
    output.clear();
    stop(hash ? "This program came with the link. Read it, then press Run." : "");
  } catch {
    stop("The link is damaged: it may have been cut short.");
  }
}

examples.append(
  Object.assign(new Option("Examples", ""), { hidden: true }),
  ...[...EXAMPLES.keys()].map((name) => new Option(name)),
);
examples.onchange = () => openExample(examples.value);
element("run").onclick = run;
element("stop").onclick = () => (runner || awaited !== undefined) && stop("Stopped.");
element("share").onclick = share;
element("download").onclick = download;
onkeydown = (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  run();
};
onhashchange = () => location.hash && void openAddress();
void openAddress();
