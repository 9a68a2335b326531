import { ref } from 'vue';
import { ApiClient } from '../../shared/api/client.ts';
import type { Channel } from '../../shared/api/messages.ts';
import { InputError } from '../../shared/errors.ts';

declare global {
  interface Window {
    /** Put here by Electron's preload. */
    velform?: Channel;
  }
}

export const LOST_MESSAGE =
  'Velform is no longer running. Every finished result is saved: start Velform again, and open ' +
  'the address that it prints.';

export const isConnected = ref(true);

function socketChannel(): Channel {
  const socket = new WebSocket(`ws://${location.host}/api${location.search}`);
  socket.binaryType = 'arraybuffer';
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  socket.addEventListener('close', () => {
    isConnected.value = false;
    api.abandon(new InputError(LOST_MESSAGE));
  });
  return {
    send: (bytes) => void opened.then(() => socket.send(bytes)),
    listen: (receive) =>
      socket.addEventListener('message', ({ data }: MessageEvent<ArrayBuffer>) =>
        receive(new Uint8Array(data)),
      ),
  };
}

export const api = new ApiClient(window.velform ?? socketChannel());
