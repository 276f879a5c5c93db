// @ts-check
// deno run typeset.js MATHJAX: read a list of formulas, and write each one's fault, or "".

const page = /** @type {any} */ (globalThis), [mathjax] = Deno.args;
/** @param {string} file */
const require = (file) => page.eval(Deno.readTextFileSync(file));

let fault = "";
page.global = page;
page.MathJax = {
  loader: {
    paths: { mathjax },
    require,
    load: ["adaptors/liteDOM", "input/tex-full", "output/svg"],
  },
  tex: {
    packages: { "[-]": ["noundefined", "noerrors"] }, // these would draw a fault in red
    formatError(/** @type {any} */ tex, /** @type {Error} */ error) {
      fault = error.message;
      return tex.formatError(error);
    },
  },
};
require(`${mathjax}/startup.js`);
await page.MathJax.startup.promise;

const faults = [];
for (const formula of await new Response(Deno.stdin.readable).json()) {
  fault = "";
  await page.MathJax.tex2mmlPromise(formula);
  faults.push(fault);
}
console.log(JSON.stringify(faults));
