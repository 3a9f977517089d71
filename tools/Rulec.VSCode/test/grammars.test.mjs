// Colours samples with the two libraries that VS Code itself uses, and YAML with its own grammar for that.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const require = createRequire(import.meta.url);
const read = (/** @type {string} */ path) => readFileSync(new URL(path, import.meta.url), "utf8");

/** @type {{ scopeName: string, path: string, injectTo?: string[] }[]} */
const grammars = JSON.parse(read("../package.json")).contributes.grammars;

await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  getInjections: (scope) => grammars.filter((each) => each.injectTo?.includes(scope)).map((each) => each.scopeName),
  loadGrammar: async (scope) => {
    const own = grammars.find((each) => each.scopeName === scope);
    const path = scope === "source.yaml" ? "node_modules/tm-grammars/grammars/yaml.json" : own?.path;
    return path === undefined ? null : textmate.parseRawGrammar(read(`../${path}`), path);
  },
});

/**
 * Each token's text and scopes.
 * @param {string} language
 * @param {string} text
 */
async function colour(language, text) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  assert.ok(grammar);
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map((token) => ({ text: line.slice(token.startIndex, token.endIndex).trim(), scopes: token.scopes }));
  });
}

/** @type {[language: string, text: string, innermostScopes: Record<string, string>][]} */
const samples = [
  [
    "ottl",
    '# a note\nset(log.attributes["a # where"], Len(x, key=1.5)) where log.severity_number > SEVERITY_NUMBER_WARN',
    {
      "# a note": "comment",
      "set": "entity.name.function",
      "a # where": "string",
      "key": "variable.parameter",
      "1.5": "constant.numeric",
      "where": "keyword.control",
      "SEVERITY_NUMBER_WARN": "support.constant",
    },
  ],
  ["ottl", 'set(a, "never closed\ndelete_key(b)', { delete_key: "entity.name.function" }],
  [
    "mtail",
    "counter total by code\nconst IP /a#b/\nbegin {\n}\n" +
      "/(?P<size>\\d+) x/ {\n  total[$size] += half / 2 / n # note\n}\n@log {",
    {
      "counter": "storage.type",
      "by": "storage.modifier",
      "a#b": "string.regexp",
      "begin": "keyword.control",
      "size": "variable.other.capture",
      "$size": "variable.other.capture",
      "2": "constant.numeric",
      "# note": "comment",
      "@log": "entity.name.function.decorator",
    },
  ],
  [
    "tql",
    'let $n = 5min /* a\nb */\nwhere x.in == r#"a"b"# | acme::tag f"{y.to_upper()} z"\nname = @name // note\nhead',
    {
      "let": "keyword.control",
      "$n": "variable.other.constant",
      "5min": "constant.numeric",
      "b": "comment.block",
      "where": "support.function.operator",
      "in": "variable.other",
      'a"b': "string.quoted.raw",
      "acme::tag": "support.function.operator",
      "to_upper": "entity.name.function",
      "z": "string.interpolated",
      "name": "variable.other",
      "@name": "variable.language",
      "// note": "comment",
      "head": "support.function.operator",
    },
  ],
  ["tql", "---\nargs: 1\n---\nselect a", { select: "support.function.operator", 1: "constant.numeric.integer.yaml" }],
  [
    "dataprepper",
    'length(/a/b.c) > 6/4 and /not typeof string or "in" in {null}',
    {
      "length": "entity.name.function",
      "/a/b.c": "variable.other.pointer",
      "4": "constant.numeric",
      "/not": "variable.other.pointer",
      "string": "support.type",
      "null": "constant.language",
    },
  ],
  [
    "betrace",
    "when { pay.not.where(amount > 10) } always { trace.has(never) } // note",
    {
      "when": "keyword.control",
      "pay.not": "variable.other",
      "where": "entity.name.function",
      "trace.has": "entity.name.function",
      "never": "variable.other",
      "// note": "comment",
    },
  ],
  [
    "yaml",
    "log_statements:\n  - set(log.body, 1) where true # note\n" +
      "  - 'IsMap(attributes[\"a\"])'\n  - span.name == nil\nnext: 2",
    {
      set: "entity.name.function.ottl",
      where: "keyword.control.ottl",
      note: "comment",
      IsMap: "entity.name.function.ottl",
      nil: "constant.language.ottl",
      2: "constant.numeric.integer.yaml",
    },
  ],
  [
    "yaml",
    "route:\n  - slow: '/ms > 5'\ndrop_when: length(/a) == 0\ncondition: trace.has(a) and b",
    {
      "/ms": "variable.other.pointer.dataprepper",
      "length": "entity.name.function.dataprepper",
      "trace.has": "entity.name.function.betrace",
    },
  ],
];

for (const [language, text, expected] of samples) {
  test(`${language}: ${text.split("\n")[0]}`, async () => {
    const tokens = await colour(language, text);
    for (const [word, scope] of Object.entries(expected)) {
      const actual = tokens.find((token) => token.text === word)?.scopes.at(-1);
      assert.ok(actual?.startsWith(scope), `'${word}' is ${actual}, not ${scope}`);
    }
  });
}

test("other YAML gets no colours of ours", async () => {
  const text = "steps:\n  - run: make(all)\n  - print(x)\n  - log.txt\npath: /usr/bin\ncondition: succeeded()";
  const scopes = (await colour("yaml", text)).flatMap((token) => token.scopes);
  assert.deepEqual(scopes.filter((scope) => !scope.endsWith(".yaml")), []);
});

for (const name of ["Ottl", "Mtail", "Tql", "DataPrepper", "BeTrace"]) {
  test(`each keyword of ${name}.g4 is coloured as one`, async () => {
    const keywords = [...read(`../../../grammar/${name}.g4`).matchAll(/^[A-Z_]+\s*: '([a-z]{2,})'/gm)];
    assert.ok(keywords.length > 3);
    for (const [, word] of keywords) {
      const tokens = await colour(name.toLowerCase(), `( ${word} {`);
      const scope = tokens.find((token) => token.text === word)?.scopes.at(-1);
      assert.match(scope ?? "none", /^(keyword|storage|constant\.language|variable\.language)/, word);
    }
  });
}
