// How source files are told by their extensions.

/** TypeScript too. */
export const JAVASCRIPT_FILES = /\.[cm]?[jt]sx?$/;
/** Those, and the components that hold a script. */
export const SCRIPT_FILES = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;
/** The languages whose order of loading is followed. */
export const JAVASCRIPT_OR_PYTHON_FILES = /\.(?:[cm]?[jt]sx?|py)$/;
