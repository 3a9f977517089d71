"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const languages = ["ottl", "mtail", "tql", "dataprepper", "betrace", "yaml"];

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
async function activate(context) {
  // A package's files matter even while they are not open.
  const packageFiles = vscode.workspace.createFileSystemWatcher("**/{*.tql,package.yaml}");
  let started = start(packageFiles);
  context.subscriptions.push(
    packageFiles,
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("rulec")) {
        started = started.then(deactivate).then(() => start(packageFiles));
      }
    }),
  );
  await started;
}

/** @param {vscode.FileSystemWatcher} packageFiles */
async function start(packageFiles) {
  const settings = vscode.workspace.getConfiguration("rulec");
  const command = settings.get("path", "rulec");
  const starting = new LanguageClient(
    "rulec",
    "Rulec",
    { command, args: ["lsp", ...settings.get("arguments", [])] },
    {
      documentSelector: languages.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
      synchronize: { fileEvents: packageFiles },
    },
  );
  try {
    await starting.start();
    client = starting;
  } catch {
    vscode.window.showErrorMessage(`Rulec could not run '${command} lsp'. Install rulec, or set rulec.path.`);
  }
}

async function deactivate() {
  const running = client;
  client = undefined;
  await running?.stop();
}

module.exports = { activate, deactivate };
