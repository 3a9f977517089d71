// Gives Monaco the answers that the language server gives other editors.

/** @import * as Monaco from "monaco-editor" */
/** @import { Answers, Problem } from "./api.js" */
import { ask } from "./api.js";
import { monaco, rangeIn } from "./monaco.js";

const rules = { scheme: "rules" };
const { CompletionItemKind: kinds } = monaco.languages;

/** @type {Record<string, Monaco.languages.CompletionItemKind>} */
const icons = {
  Function: kinds.Function,
  Operator: kinds.Operator,
  Keyword: kinds.Keyword,
  Path: kinds.Field,
  Enum: kinds.EnumMember,
  Parameter: kinds.Property,
};

/** @type {WeakMap<Monaco.editor.ITextModel, { version: number, problems: Problem[] }>} */
const found = new WeakMap();

/** @param {Monaco.editor.ITextModel} model @param {Problem[]} problems */
export function markProblems(model, problems) {
  found.set(model, { version: model.getVersionId(), problems });
  monaco.editor.setModelMarkers(model, "rulec", problems.map(({ range, severity, code, message, help }) => ({
    ...rangeIn(model, range),
    severity: monaco.MarkerSeverity[severity],
    code,
    message: help ? `${message}\n${help}` : message,
  })));
}

export function registerAssistance() {
  monaco.languages.registerCompletionItemProvider(rules, {
    triggerCharacters: [".", "$", ":", "@", "/"],
    provideCompletionItems: provider("complete", ({ replaced, items }, model) => ({
      suggestions: items.map(({ label, kind, detail, documentation }) => ({
        label,
        insertText: label,
        kind: icons[kind] ?? kinds.Variable,
        detail: detail ?? undefined,
        documentation: markdown(documentation),
        range: rangeIn(model, replaced),
      })),
    })),
  });

  monaco.languages.registerHoverProvider(rules, {
    provideHover: provider("hover", (hover, model) => ({
      range: rangeIn(model, hover.range),
      contents: [{ value: hover.markdown }],
    })),
  });

  monaco.languages.registerSignatureHelpProvider(rules, {
    signatureHelpTriggerCharacters: ["(", ","],
    provideSignatureHelp: provider("signature", (help) => ({
      value: {
        ...help,
        signatures: help.signatures.map(({ label, parameters, documentation }) => ({
          label,
          documentation: markdown(documentation),
          parameters: parameters.map(({ start, length }) => ({
            label: /** @type {[number, number]} */ ([start, start + length]),
          })),
        })),
      },
      dispose() {},
    })),
  });

  monaco.languages.registerDefinitionProvider(rules, {
    provideDefinition: provider("definition", ({ range }, model) => ({ uri: model.uri, range: rangeIn(model, range) })),
  });

  monaco.languages.registerCodeActionProvider(rules, { provideCodeActions: offerFixes });
}

/**
 * @template {keyof Answers} Topic
 * @template Result
 * @param {Topic} topic
 * @param {(answer: NonNullable<Answers[Topic]>, model: Monaco.editor.ITextModel) => Result} convert
 * @returns {(model: Monaco.editor.ITextModel, position: Monaco.Position) => Promise<Result | null>}
 */
function provider(topic, convert) {
  return async (model, position) => {
    const start = Number(model.uri.path.slice(1));
    const question = { start, rules: model.getValue(), offset: model.getOffsetAt(position) };

    // The result's own pane says when the server is gone.
    const answer = await ask(topic, question).catch(() => null);
    return answer ? convert(answer, model) : null;
  };
}

/** @param {Monaco.editor.ITextModel} model @param {Monaco.Range} selection */
function offerFixes(model, selection) {
  const { version, problems = [] } = found.get(model) ?? {};
  const actions = problems
    .filter(({ range }) => version === model.getVersionId() && rangeIn(model, range).intersectRanges(selection))
    .flatMap(({ fix }) => fix ?? [])
    .map(({ title, range, newText }) => ({
      title,
      kind: "quickfix",
      isPreferred: true,
      edit: {
        edits: [{ resource: model.uri, versionId: version, textEdit: { range: rangeIn(model, range), text: newText } }],
      },
    }));
  return { actions, dispose() {} };
}

/** @param {string | null} value */
function markdown(value) {
  return value ? { value } : undefined;
}
