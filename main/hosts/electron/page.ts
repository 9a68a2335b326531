import { protocol, session } from 'electron';
import type { RendererFiles } from '../../services/renderer-files.ts';

const SCHEME = 'velform';
export const PAGE_URL = `${SCHEME}://app/`;

const LOCAL_PREFIXES = [PAGE_URL, 'blob:', 'data:', 'devtools:'];

/** A scheme of our own gives the page an origin and a CSP header, which `file:` cannot. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ]);
}

/** Serves the renderer's build, and refuses the network and every permission. */
export function servePage(renderer: RendererFiles): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await renderer.find(new URL(url).pathname) : undefined;
    if (!file) return new Response(null, { status: 404 });
    return new Response(file.body, { headers: file.headers });
  });
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !LOCAL_PREFIXES.some((prefix) => url.startsWith(prefix)) });
  });
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // It would download dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
}
