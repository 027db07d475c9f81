import type { Tool } from "../tool";
import { compose } from "./compose";
import { docker } from "./docker";
import { dotenv } from "./dotenv";
import { dotenvCli } from "./dotenv-cli";
import { dotenvFlow } from "./dotenv-flow";
import { environs } from "./environs";
import { flask } from "./flask";
import { godotenv } from "./godotenv";
import { kubectl } from "./kubectl";
import { kustomize } from "./kustomize";
import { laravel } from "./laravel";
import { loadEnvFile } from "./load-env-file";
import { nest } from "./nest";
import { nextJs } from "./next";
import { node } from "./node";
import { nx } from "./nx";
import { phpdotenv } from "./phpdotenv";
import { prisma } from "./prisma";
import { pydanticSettings } from "./pydantic-settings";
import { pythonDotenv } from "./python-dotenv";
import { rails } from "./rails";
import { rubyDotenv } from "./ruby-dotenv";
import { sail } from "./sail";
import { shell } from "./shell";
import { unmodelled } from "./unmodelled";
import { varlock } from "./varlock";
import { vite } from "./vite";
import { wrangler } from "./wrangler";

/** Among readers of one rank, the first here is the main one. */
export const TOOLS: readonly Tool[] = [
  nextJs,
  vite,
  nest,
  nx,
  wrangler,
  varlock,
  dotenvFlow,
  dotenvCli,
  node,
  dotenv,
  loadEnvFile,
  prisma,
  pythonDotenv,
  pydanticSettings,
  environs,
  flask,
  laravel,
  phpdotenv,
  rails,
  rubyDotenv,
  godotenv,
  compose,
  docker,
  kustomize,
  kubectl,
  shell,
  sail,
  unmodelled,
];
