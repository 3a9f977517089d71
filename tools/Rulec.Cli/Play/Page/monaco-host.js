// What monaco/editor.js looks for as it loads. It is a single AMD module, so it needs no loader.

/** @type {{ createPolicy(name: string, rules: object): { createScriptURL(url: string): string } } | undefined} */
const trustedTypes = Reflect.get(globalThis, "trustedTypes");
const workerUrl = "monaco/worker.js";
const policy = trustedTypes?.createPolicy("monaco-worker", { createScriptURL: () => workerUrl });

Object.assign(globalThis, {
  /** @type {(name: string, needs: string[], fill: (exports: object) => void) => void} */
  define: (_name, _needs, fill) => fill({}),
  MonacoEnvironment: {
    globalAPI: true,
    getWorker: () => new Worker(policy?.createScriptURL(workerUrl) ?? workerUrl),
  },
});
