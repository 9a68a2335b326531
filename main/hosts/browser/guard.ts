import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export interface Refusal {
  status: 401 | 403;
  reason: string;
}

export function splitUrl({ url = '' }: IncomingMessage): { path: string; token: string } {
  const [path, query = ''] = url.split('?', 2);
  return { path, token: new URLSearchParams(query).get('token') ?? '' };
}

function isSameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Why a request may not be served, if so. The Host check stops DNS rebinding, the Origin check
 * other sites' pages, and the token other users of the machine. Only the assets need no token.
 */
export function findRefusal(request: IncomingMessage, secret: string): Refusal | undefined {
  const { host = '', origin } = request.headers;
  const match = /^(?:127\.0\.0\.1|localhost)(?::(\d+))?$/.exec(host);
  if (!match || Number(match.at(1) ?? 80) !== request.socket.localPort) {
    return { status: 403, reason: 'Velform answers only at its own loopback address.' };
  }
  if (origin !== undefined && origin !== `http://${host}`) {
    return { status: 403, reason: 'Velform answers only its own page.' };
  }
  const { path, token } = splitUrl(request);
  if (path.startsWith('/assets/') || isSameSecret(token, secret)) return undefined;
  return { status: 401, reason: 'Open the whole address that Velform printed, with its token.' };
}
