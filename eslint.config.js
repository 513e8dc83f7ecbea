import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  { files: ["www/**"], languageOptions: { globals: globals.browser } },
  // The build puts these in.
  {
    files: ["www/**"],
    languageOptions: { globals: { PYTHON_FILES: false, PYODIDE_LOCK_INFO: false } },
  },
  // These run in Node, and hand functions to the browser.
  { ignores: ["www/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
