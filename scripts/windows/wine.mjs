// Prefixes of Wine, in which a real win32 Node runs.
import { execFileSync, spawnSync } from "node:child_process";

export function hasWine() {
  return ["wine", "wineserver"].every((program) => !spawnSync(program, ["--version"]).error);
}

/** The environment in which Wine's programs act on this prefix, and on no other. */
export function environmentOf(prefix) {
  return {
    ...process.env,
    WINEPREFIX: prefix,
    WINEARCH: "win64",
    WINEDEBUG: "-all",
    // No offers to download Mono and Gecko, and no entries in the desktop's menus.
    WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
    // Wine decodes file names by the locale.
    LC_ALL: "C.UTF-8",
  };
}

export function createPrefix(prefix) {
  const options = { env: environmentOf(prefix), stdio: "ignore", timeout: 300_000 };
  execFileSync("wine", ["wineboot", "--init"], options);
  execFileSync("wine", ["winecfg", "-v", "win10"], options);
}

/** Ends the processes of this prefix, and waits until they are gone. */
export function stopPrefix(prefix) {
  for (const flag of ["--kill", "--wait"]) spawnSync("wineserver", [flag], { env: environmentOf(prefix) });
}
