// How the files that hold commands are told.
export const DOCKERFILE_NAME = /^(?:Dockerfile|Containerfile)(?:\.[\w.-]+)?$|\.[dD]ockerfile$/;
export const MAKEFILE_NAME = /^(?:GNU)?[Mm]akefile$|\.mk$/;
export const TASKFILE_NAME = /^[Tt]askfile(?:\.dist)?\.ya?ml$/;
export const JUSTFILE_NAME = /^\.?[Jj]ustfile$/;
export const UNIT_NAME = /\.service$/;
export const SHELL_SHEBANG = /^#!.*\b(?:ba|z|da|k|a)?sh\b/;

// The settings of tools that prepare a developer's environment, by their paths.
export const VSCODE_SETTINGS = /\/\.vscode\/(?:launch|settings)\.json$/;
export const DEV_CONTAINER_SETTINGS = /\/(?:\.devcontainer\/(?:[^/]+\/)?|\.)devcontainer\.json$/;
const DIRENV_SETTINGS = /\/\.envrc$/;
export const MISE_SETTINGS = /\/(?:\.config\/)?\.?mise(?:\/config|\/conf\.d\/[\w-]+)?(?:\.[\w-]+)*\.toml$/;
export const DEVELOPER_SETTINGS = [VSCODE_SETTINGS, DEV_CONTAINER_SETTINGS, DIRENV_SETTINGS, MISE_SETTINGS];
