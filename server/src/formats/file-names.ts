// How the files that hold commands are told.
export const DOCKERFILE_NAME = /^(?:Dockerfile|Containerfile)(?:\.[\w.-]+)?$|\.[dD]ockerfile$/;
export const MAKEFILE_NAME = /^(?:GNU)?[Mm]akefile$|\.mk$/;
export const TASKFILE_NAME = /^[Tt]askfile(?:\.dist)?\.ya?ml$/;
export const JUSTFILE_NAME = /^\.?[Jj]ustfile$/;
export const SHELL_SHEBANG = /^#!.*\b(?:ba|z|da|k|a)?sh\b/;
