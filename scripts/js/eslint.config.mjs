import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser, ImageDecoder: "readonly" } } },
  { rules: { eqeqeq: "error", "prefer-const": "error" } },
];
