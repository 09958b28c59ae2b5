import css from "@eslint/css";
import js from "@eslint/js";
import html from "@html-eslint/eslint-plugin";
import stylistic from "@stylistic/eslint-plugin";
import globals from "globals";

const scripts = ["**/*.js", "**/*.mjs"];
const layout = { quotes: "double", semi: true, braceStyle: "1tbs", arrowParens: true };
const takeMarkup = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
  { ignores: ["build*/", "dist/"] },
  { files: scripts, ...js.configs.recommended },
  { files: scripts, ...stylistic.configs.customize(layout) },
  {
    files: scripts,
    rules: {
      "eqeqeq": "error",
      "prefer-const": "error",
      "@stylistic/max-len": ["error", 120],
      "@stylistic/multiline-ternary": "off",
      "@stylistic/spaced-comment": "off",
    },
  },
  {
    // The page's scripts are joined into one, so they share their top-level names. TypeScript checks those.
    files: ["include/**/*.js"],
    languageOptions: { sourceType: "script" },
    rules: {
      "no-undef": "off",
      "no-unused-vars": ["error", { vars: "local" }],
      // Names from the user's files must stay text.
      "no-restricted-properties": ["error", ...takeMarkup.map((property) => ({ property }))],
    },
  },
  { files: ["**/*.mjs"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["**/*.css"],
    language: "css/css",
    ...css.configs.recommended,
    plugins: { css },
    // A browser that lacks one of the newer properties only shows a plainer page.
    rules: { ...css.configs.recommended.rules, "css/use-baseline": "off" },
  },
  {
    files: ["**/*.html"],
    ...html.configs["flat/recommended"],
    rules: {
      ...html.configs["flat/recommended"].rules,
      // Sections of the template are marked by comments, and the rows of long tables are kept on one line.
      "@html-eslint/indent": ["error", 2],
      "@html-eslint/attrs-newline": "off",
      "@html-eslint/element-newline": "off",
    },
  },
];
