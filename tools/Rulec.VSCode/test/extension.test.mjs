// Runs extension.js against stand-ins for VS Code and its language client.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { compileFunction } from "node:vm";

const read = (/** @type {string} */ path) => readFileSync(new URL(path, import.meta.url), "utf8");
const manifest = JSON.parse(read("../package.json"));

/** @param {Record<string, unknown>} settings */
async function activate(settings) {
  const editor = {
    /** @type {string[]} */ events: [],
    /** @type {Set<string>} */ languages: new Set(),
    changeSettings: () => {},
  };
  const vscode = {
    window: { showErrorMessage: (/** @type {string} */ message) => editor.events.push(message) },
    workspace: {
      createFileSystemWatcher: () => ({}),
      getConfiguration: () => ({
        get: (/** @type {string} */ key) =>
          settings[key] ?? manifest.contributes.configuration.properties[`rulec.${key}`].default,
      }),
      onDidChangeConfiguration: (/** @type {(change: object) => void} */ listener) => {
        editor.changeSettings = () => listener({ affectsConfiguration: () => true });
      },
    },
  };

  class LanguageClient {
    /**
     * @param {string} _id
     * @param {string} _name
     * @param {{ command: string, args: string[] }} server
     * @param {{ documentSelector: { language: string }[] }} options
     */
    constructor(_id, _name, server, options) {
      this.commandLine = [server.command, ...server.args].join(" ");
      editor.languages = new Set(options.documentSelector.map((filter) => filter.language));
    }

    async start() {
      assert.ok(!this.commandLine.startsWith("absent"));
      editor.events.push(`start ${this.commandLine}`);
    }

    async stop() {
      editor.events.push(`stop ${this.commandLine}`);
    }
  }

  const module = { exports: /** @type {{ activate(context: object): Promise<void> }} */ ({}) };
  const require = (/** @type {string} */ name) => (name === "vscode" ? vscode : { LanguageClient });
  compileFunction(read("../extension.js"), ["require", "module"])(require, module);
  await module.exports.activate({ subscriptions: [] });
  return editor;
}

test("it starts the server for each of its languages, and for YAML", async () => {
  const editor = await activate({});
  const own = manifest.contributes.languages.map((/** @type {{ id: string }} */ language) => language.id);
  assert.deepEqual(editor.events, ["start rulec lsp"]);
  assert.deepEqual(editor.languages, new Set([...own, "yaml"]));
});

test("it says how to name a tool that it cannot run, and starts again when the settings change", async () => {
  const settings = { path: "absent", arguments: ["--package", "library"] };
  const editor = await activate(settings);
  for (const path of ["first", "second"]) {
    settings.path = path;
    editor.changeSettings();
    await setImmediate();
  }

  assert.deepEqual(editor.events, [
    "Rulec could not run 'absent lsp'. Install rulec, or set rulec.path.",
    "start first lsp --package library",
    "stop first lsp --package library",
    "start second lsp --package library",
  ]);
});

test("it has the version of the tool", () => {
  assert.equal(manifest.version, read("../../../Directory.Build.props").match(/<Version>([\d.]+)/)?.[1]);
});
