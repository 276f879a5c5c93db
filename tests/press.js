// @ts-check
// deno run press.js SITE SLOW < requests: press Run in the page's Python, with no browser.
// It prints each reply, with the text that came before it.

import { boot, list } from "../tools/inpage/web/boot.js";
import { session } from "../tools/inpage/web/session.js";

const { fileURLToPath, pathToFileURL } = await import(`node:${"url"}`); // so no types are fetched
const base = pathToFileURL(`${Deno.args[0]}/`);
let text = "";
const python = await boot(base, await list(base), fileURLToPath);
const answer = session(python, (kind, more) => {
  if (kind === "restart") text = "";
  if (kind === "text") text += more;
  if (kind === "figure") text += "[a figure]\n";
}, Number(Deno.args[1]));
for (const request of await new Response(Deno.stdin.readable).json()) {
  text = "";
  const reply = answer({ ...request, file: new TextEncoder().encode(request.file) });
  console.log(JSON.stringify({ ...reply, text }));
}
