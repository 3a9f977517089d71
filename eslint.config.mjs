import js from "@eslint/js";

export default [
  // The two scripts under src/ are run by hand, to write tables.
  { ignores: ["**/bin/", "**/obj/", "artifacts/", "out/", "src/Rulec.Runtime/**/generate-*.mjs"] },
  js.configs.recommended,
  {
    rules: {
      // tsc knows each folder's globals from its jsconfig.json.
      "no-undef": "off",
      "curly": "error",
      "eqeqeq": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
];
