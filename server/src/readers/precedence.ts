// The readers of one file: which count, for which keys, and which is the main one.
import { isWithin } from "../workspace/paths";
import { isProgram, type Reader } from "./reader";

/** In one process the first loader decides, since a later one finds the keys set already. */
function givesWay(reader: Reader, other: Reader): boolean {
  if (other === reader || reader.winner === "file") return false;
  const sharesProcess = reader.runtime !== undefined && reader.runtime.name === other.runtime?.name;
  if (reader.role === "presumed") {
    // Two packages side by side are two programs.
    const isNested = isWithin(reader.folder, other.folder) || isWithin(other.folder, reader.folder);
    return sharesProcess && isNested && other.role !== "presumed" && !other.runtime?.ownKeys;
  }
  // A test or a script that loads the program's file needs only its own keys from it.
  return reader.role === "helper" ? isProgram(other) : sharesProcess && other.role === "framework";
}

/** Nothing if no key is left to it. */
function narrowed(reader: Reader, all: readonly Reader[]): Reader[] {
  // Only a library gives way.
  if (reader.role !== "presumed" && reader.runtime?.ownKeys === undefined) return [reader];
  const earlier = all.filter((other) => givesWay(reader, other));
  if (earlier.length === 0) return [reader];
  const isLaunched = reader.role !== "helper" && earlier.some(({ runtime }) => runtime?.launches);
  const ownKeys = (isLaunched ? undefined : reader.runtime?.ownKeys) ?? new Set<string>();
  const leavesSome = earlier.every(({ takes }) => takes !== undefined);
  if (!leavesSome && ownKeys.size === 0) return [];
  const isLeft = (key: string): boolean => earlier.every(({ takes }) => takes !== undefined && !takes.test(key));
  const takes = {
    description: leavesSome ? `the keys that ${earlier[0]?.tool} leaves` : "the keys that its own file names",
    test: (key: string) => (ownKeys.has(key) || isLeft(key)) && (reader.takes?.test(key) ?? true),
  };
  return [{ ...reader, takes, role: leavesSome ? reader.role : "helper" }];
}

function besideServer(reader: Reader, all: readonly Reader[]): Reader {
  const isServer = ({ role, takes, takesBesideServer }: Reader): boolean =>
    (role === "framework" || role === "library") && !takes && !takesBesideServer;
  if (!reader.takesBesideServer || !all.some(isServer)) return reader;
  return { ...reader, takes: reader.takesBesideServer };
}

/** From the main reader down. */
const RANKS: readonly ((reader: Reader) => boolean)[] = [
  ({ role, takes }) => role === "framework" && !takes,
  ({ role }) => role === "library",
  ({ role }) => role === "presumed",
  ({ role }) => role === "framework",
  ({ role }) => role === "container",
  ({ takes }) => !takes,
  () => true,
];

/** The main one first. */
export function inPrecedence(readers: readonly Reader[]): Reader[] {
  const rank = (reader: Reader): number => RANKS.findIndex((fits) => fits(reader));
  const all = readers.map((reader) => besideServer(reader, readers));
  return all.flatMap((reader) => narrowed(reader, all)).sort((a, b) => rank(a) - rank(b));
}
