declare module "pyodide/pyodide.asm.mjs" {
  const createPyodideModule: any;
  export default createPyodideModule;
}

/** scripts/site/python.js puts in that part of Pyodide's own lock file. */
declare const PYODIDE_LOCK_INFO: any;
