import type { Tool } from "../tool";
import { bun } from "./bun";
import { cleanenv } from "./cleanenv";
import { compose } from "./compose";
import { createReactApp } from "./create-react-app";
import { decouple } from "./decouple";
import { deno } from "./deno";
import { denoStd } from "./deno-std";
import { devContainer } from "./dev-container";
import { direnv } from "./direnv";
import { djangoEnviron } from "./django-environ";
import { docker } from "./docker";
import { dotenv } from "./dotenv";
import { dotenvCli } from "./dotenv-cli";
import { dotenvFlow } from "./dotenv-flow";
import { dotenvJava } from "./dotenv-java";
import { dotenvMono } from "./dotenv-mono";
import { dotenvx } from "./dotenvx";
import { dotenvy } from "./dotenvy";
import { electronVite } from "./electron-vite";
import { envSchema } from "./env-schema";
import { environs } from "./environs";
import { expo } from "./expo";
import { flask } from "./flask";
import { flutter } from "./flutter";
import { gatsby } from "./gatsby";
import { godotenv } from "./godotenv";
import { just } from "./just";
import { kubectl } from "./kubectl";
import { kustomize } from "./kustomize";
import { laravel } from "./laravel";
import { loadEnvFile } from "./load-env-file";
import { loadingCommands } from "./loading-commands";
import { make } from "./make";
import { mise } from "./mise";
import { nest } from "./nest";
import { nextJs } from "./next";
import { node } from "./node";
import { nuxt } from "./nuxt";
import { nx } from "./nx";
import { phpdotenv } from "./phpdotenv";
import { prisma } from "./prisma";
import { pydanticSettings } from "./pydantic-settings";
import { pythonDotenv } from "./python-dotenv";
import { rails } from "./rails";
import { remix } from "./remix";
import { rubyDotenv } from "./ruby-dotenv";
import { sail } from "./sail";
import { shell } from "./shell";
import { spring } from "./spring";
import { starlette } from "./starlette";
import { symfony } from "./symfony";
import { systemd } from "./systemd";
import { task } from "./task";
import { unmodelled } from "./unmodelled";
import { varlock } from "./varlock";
import { viper } from "./viper";
import { vite } from "./vite";
import { vscode } from "./vscode";
import { vueCli } from "./vue-cli";
import { wrangler } from "./wrangler";
import { xargs } from "./xargs";

/** Among readers of one rank, the first here is the main one. */
export const TOOLS: readonly Tool[] = [
  nextJs,
  electronVite,
  vite,
  nuxt,
  expo,
  createReactApp,
  vueCli,
  gatsby,
  remix,
  bun,
  deno,
  dotenvx,
  nest,
  nx,
  wrangler,
  varlock,
  dotenvFlow,
  dotenvMono,
  dotenvCli,
  node,
  dotenv,
  loadEnvFile,
  envSchema,
  denoStd,
  prisma,
  pythonDotenv,
  pydanticSettings,
  environs,
  flask,
  djangoEnviron,
  decouple,
  starlette,
  symfony,
  laravel,
  phpdotenv,
  rails,
  rubyDotenv,
  godotenv,
  viper,
  cleanenv,
  dotenvy,
  loadingCommands,
  spring,
  dotenvJava,
  flutter,
  compose,
  docker,
  devContainer,
  kustomize,
  kubectl,
  systemd,
  shell,
  make,
  task,
  just,
  xargs,
  sail,
  direnv,
  mise,
  vscode,
  unmodelled,
];
