// Colour goes by the shape of a token. The keywords come from the dialect's own grammar, through the server.

/** @import * as Monaco from "monaco-editor" */
/** @import { Start } from "./api.js" */
import { monaco } from "./monaco.js";

/** @typedef {Monaco.languages.IMonarchLanguageRule} Rule */

/** The colour of each kind of token, in light and in dark. */
const tokenColours = {
  "": ["1f2330", "dde1ea"],
  "comment": ["687083", "8c94a6"],
  "keyword": ["8a36c9", "c9a2f7"],
  "function": ["2f55cc", "8fb2ff"],
  "key": ["2f55cc", "8fb2ff"],
  "string": ["0b7169", "74d0c0"],
  "number": ["a8520a", "f0b070"],
  "variable": ["b02a6c", "f59ac4"],
  "delimiter": ["687083", "8c94a6"],
};

const editorColours = {
  "editor.background": ["#ffffff", "#15171e"],
  "editor.lineHighlightBackground": ["#1f233008", "#ffffff08"],
  "editor.lineHighlightBorder": ["#00000000", "#00000000"],
  "editorLineNumber.foreground": ["#8a91a1", "#6b7385"],
  "editorLineNumber.activeForeground": ["#1f2330", "#dde1ea"],
  "editorWidget.background": ["#ffffff", "#1f222c"],
  "editorWidget.border": ["#dfe2ea", "#343946"],
  "editorSuggestWidget.selectedBackground": ["#e8e9fa", "#31354f"],
  "editorSuggestWidget.selectedForeground": ["#1f2330", "#dde1ea"],
  "editorSuggestWidget.selectedIconForeground": ["#1f2330", "#dde1ea"],
  "editorSuggestWidget.highlightForeground": ["#4f55d6", "#9da3ff"],
  "editorSuggestWidget.focusHighlightForeground": ["#4f55d6", "#9da3ff"],
  "editor.placeholder.foreground": ["#687083", "#8c94a6"],
  "scrollbarSlider.background": ["#1f23301c", "#ffffff1c"],
  "scrollbar.shadow": ["#00000000", "#00000000"],
  "focusBorder": ["#00000000", "#00000000"],
};

/** @type {Rule} */
const string = [/"(?:[^"\\]|\\.)*"?/, "string"];

/** @type {Rule[]} */
const slashComments = [[/\/\/.*/, "comment"], [/\/\*.*?\*\//, "comment"]];

/** @type {Rule} */
const hashComment = [/#.*/, "comment"];

/** @type {Record<string, Rule[]>} */
const ownShapes = {
  ottl: [hashComment],
  tql: [...slashComments, [/'[^']*'/, "string"], [/^\s*[a-z_][\w:]*(?=$|\s+[^\s=])/, "keyword"]],
  dataprepper: [[/\/[\w@.\-/]+/, "variable"]],
  mtail: [hashComment, [/\/(?! )(?:[^/\\]|\\.)+\/|^\s*\/(?:[^/\\]|\\.)+\//, "string"]],
  betrace: slashComments,
};

/** @type {Rule[]} */
const yamlShapes = [
  [/(?:^|\s)#.*/, "comment"],
  [/^([\s-]*)(name|description)(: .*)/, ["delimiter", "key", ""]],
  [/^([\s-]*)([\w/.-]+)(?=:(?:\s|$))/, ["delimiter", "key"]],
];

/** @type {Rule[]} */
const commonShapes = [
  string,
  [/[$@][\w{}]+/, "variable"],
  [/\d[\w.]*|[A-Z]+_[A-Z_\d]+\b|(?:true|false|null|nil)\b/, "number"],
  [/[A-Za-z_]\w*(?=\()/, "function"],
  [/(\.)([A-Za-z_]\w*)(?![\w(])/, ["delimiter", ""]],
  [/[A-Za-z_]\w*/, { cases: { "@keywords": "keyword", "@default": "" } }],
  [/[^\w\s]/, "delimiter"],
];

/** Keeps Monaco in the system's light or dark. */
export function followColourScheme() {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const apply = () => {
    const side = dark.matches ? 1 : 0;
    monaco.editor.defineTheme("rulec", {
      base: dark.matches ? "vs-dark" : "vs",
      inherit: true,
      rules: Object.entries(tokenColours).map(([token, pair]) => ({ token, foreground: pair[side] })),
      colors: Object.fromEntries(Object.entries(editorColours).map(([name, pair]) => [name, pair[side]])),
    });
    monaco.editor.setTheme("rulec");
  };
  dark.addEventListener("change", apply);
  apply();
}

/**
 * The language of some rules, which is their dialect alone or inside YAML.
 * @param {Start} start
 * @param {string} text
 */
export function languageOfRules({ dialect, keywords, fileName }, text) {
  const isYaml = /\.ya?ml$/i.test(fileName) || /^(?:[ \t]*(?:#.*)?\n)*[ \t]*(?:---|[\w/-]+:\s)/.test(text);
  const shapes = [...(isYaml ? yamlShapes : []), ...ownShapes[dialect], ...commonShapes];
  const lineComment = isYaml || ownShapes[dialect].includes(hashComment) ? "#" : "//";
  return register(isYaml ? `${dialect}-yaml` : dialect, shapes, keywords, lineComment);
}

/** @param {Start} start */
export function languageOfInput({ dialect }) {
  /** @type {Rule[]} */
  const shapes = [[/"(?:[^"\\]|\\.)*"(?=\s*:)/, "delimiter"], ...commonShapes];
  return dialect === "mtail" ? "plaintext" : register("events", shapes, []);
}

/**
 * @param {string} id
 * @param {Rule[]} shapes
 * @param {string[]} keywords
 * @param {string} [lineComment]
 */
function register(id, shapes, keywords, lineComment) {
  if (!monaco.languages.getLanguages().some((language) => language.id === id)) {
    const pairs = ["()", "[]", "{}", '""'].map(([open, close]) => ({ open, close, notIn: ["string", "comment"] }));
    monaco.languages.register({ id });
    monaco.languages.setMonarchTokensProvider(id, { defaultToken: "", keywords, tokenizer: { root: shapes } });
    monaco.languages.setLanguageConfiguration(id, {
      comments: { lineComment },
      brackets: [["(", ")"], ["[", "]"], ["{", "}"]],
      colorizedBracketPairs: [],
      autoClosingPairs: pairs,
    });
  }
  return id;
}
