import type { Span } from "../syntax/edits";

export interface UrlParts {
  readonly scheme: string;
  readonly user: string;
  /** Where the author put the password, even if a character in it breaks the URL. */
  readonly password: Span | undefined;
  readonly host: string;
  readonly port: string;
  readonly path: string;
  readonly query: string;
}

const SCHEME = /^([a-z][a-z\d+.:-]{0,40}):\/\//i;

/** More forgiving than `URL`: it must find the password in exactly the values that `URL` refuses. */
export function parseUrl(value: string): UrlParts | undefined {
  const [head, scheme] = SCHEME.exec(value) ?? [];
  if (head === undefined || scheme === undefined) return undefined;
  const rest = value.slice(head.length);
  const at = userInfoEnd(rest, /^(?:http|ws)s?$/i.test(scheme));
  const userInfo = rest.slice(0, Math.max(0, at));
  const colon = userInfo.indexOf(":");
  const [, authority = "", path = "", query = ""] = /^([^/?#]*)([^?#]*)(?:\?([^#]*))?/.exec(rest.slice(at + 1)) ?? [];
  const port = /:(\d+)$/.exec(authority)?.[1] ?? "";
  return {
    scheme,
    user: colon === -1 ? userInfo : userInfo.slice(0, colon),
    password: colon === -1 ? undefined : { start: head.length + colon + 1, end: head.length + at },
    host: port ? authority.slice(0, -port.length - 1) : authority,
    port,
    path,
    query,
  };
}

function userInfoEnd(rest: string, isWeb: boolean): number {
  const authority = /^[^/?#]*/.exec(rest)?.[0] ?? "";
  const inAuthority = authority.lastIndexOf("@");
  const afterIt = authority.slice(inAuthority + 1);
  const isHostAndPort = /^(?:\[[^\]]*\]|[^:]*)(?::(?:\d+|\$.*|[<{].*))?(?:[,;].*)?$/s.test(afterIt);
  // In `user:p@ss/word@host` what follows the first `@` passes for a host, but a real one comes later.
  const hostFollows =
    inAuthority !== -1 && /^[^?=]*@[\w.-]+(?::\d+|\/|$)/.test(rest.slice(authority.length)) && !/[.:]/.test(afterIt);
  // `user:12/ab@host` passes for a host and a port. Only on the web is an `@` in the path common.
  const isDigitsFirst = !isWeb && inAuthority === -1 && /^[^:.]*:\d+[/?#][^=]*@/.test(rest);
  if (isHostAndPort && !hostFollows && !isDigitsFirst) return inAuthority;
  const nextUrl = rest.indexOf("://");
  return rest.lastIndexOf("@", nextUrl === -1 ? rest.length : nextUrl);
}

/** Whether the `@` that `parseUrl` took for the end of a password more likely belongs to the path, as parsers read it. */
export function hasAtInPath(value: string, at: number): boolean {
  const after = value.slice(at + 1);
  const isGitRevision = /^[^/]*\/\/git@/.test(value);
  if (isGitRevision || /^sha\d+:/.test(after)) return true;
  if (!URL.canParse(value)) return false;
  const { hostname, protocol, username } = new URL(value);
  const isScopeOrHandle = value[at - 1] === "/" && username !== "";
  const isVersion = /^v?\d+(?:\.\d+){0,2}(?:\/|$)/.test(after);
  const isRevision = /https?:$/.test(protocol) && !/^[^/]*[.:]/.test(after);
  return hostname === "localhost" || isScopeOrHandle || isVersion || isRevision;
}

export function passwordOf(value: string): string | undefined {
  const span = parseUrl(value)?.password;
  return span && value.slice(span.start, span.end);
}
