// The messages behind Choose an Environment. The server computes the variables; the client only hands them over.

/** `EnvironmentsParams` to `EnvironmentChoice[]`. */
export const ENVIRONMENTS_REQUEST = "envsight/environments";
/** `VariablesParams` to `Variables`. The one answer that holds secrets: never show, store or log its values. */
export const VARIABLES_REQUEST = "envsight/variables";
/** From the client, with `ChosenParams`. Hover, inlay hints and the explanation then answer for those. */
export const ENVIRONMENTS_CHOSEN = "envsight/environmentsChosen";

export interface EnvironmentsParams {
  /** Of a workspace folder. */
  readonly uri: string;
}

/** As `--file` and `--mode` of `envsight run`. */
export interface EnvironmentChoice {
  /** The env file. With a mode, it only says whose modes are meant, and need not exist. */
  readonly uri: string;
  readonly mode?: string | undefined;
  /** The mode, or the file's name. */
  readonly name: string;
  /** Such as "Vite mode in apps/web". */
  readonly description: string;
  readonly isProduction: boolean;
}

export interface ChosenParams {
  /** At most one for each workspace folder. */
  readonly choices: readonly EnvironmentChoice[];
}

export interface VariablesParams {
  readonly choice: EnvironmentChoice;
  /** The words of the command, if they are known. */
  readonly command?: readonly string[] | undefined;
  /** What the launch configuration or task sets itself, which wins. */
  readonly env?: Readonly<Record<string, string | null>> | undefined;
  /** The URIs of the env files that the launch configuration names itself, which win too. */
  readonly envFiles?: readonly string[] | undefined;
  /** VS Code replaces its own variables, such as `${cwd}`, in what it gives to a task or terminal. */
  readonly isForTerminal?: boolean | undefined;
}

export type Variable = readonly [key: string, value: string];

export interface Variables {
  /** Both lists are empty if there is a refusal. */
  readonly ordinary: readonly Variable[];
  /** Those that steer the system, such as `LD_PRELOAD`. They need the user's yes. */
  readonly steering: readonly Variable[];
  /** The URIs of the files that the values depend on, including those that do not exist yet. */
  readonly files: readonly string[];
  /** Sentences with no full stop. */
  readonly notes: readonly string[];
  readonly refusals: readonly string[];
}
