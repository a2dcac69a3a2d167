import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port will do, because an SSH tunnel may use another one. A foreign name means DNS rebinding. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

/** What a request asks for after `/TOKEN/`, or undefined if it must be refused. */
export function admit({ url = '', headers }: IncomingMessage, token: string): string | undefined {
  const { host = '', origin, upgrade } = headers;
  if (!LOOPBACK_HOST.test(host)) return undefined;
  // Browsers give no Origin when they load a page, and always give one when they open a socket.
  if ((origin !== undefined || upgrade) && origin !== `http://${host}`) return undefined;
  const [, given, rest] = /^\/([^/]+)\/([^?]*)/.exec(url) ?? [];
  return given && sameSecret(given, token) ? rest : undefined;
}

function sameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}
