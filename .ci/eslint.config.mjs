import js from "@eslint/js";
import globals from "globals";

// The report's scripts are plain scripts in one page, and not modules.
export default [
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
  },
];
