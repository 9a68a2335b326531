import { contextBridge, ipcRenderer } from 'electron';
import type { Channel } from '../../../shared/api/messages.ts';
import { IPC } from './channels.ts';

// The page gets the API's channel, and never `ipcRenderer` or an event that would lead to it.
const channel: Channel = {
  send: (bytes) => ipcRenderer.send(IPC.message, bytes),
  listen(receive) {
    ipcRenderer.on(IPC.message, (_, bytes: Uint8Array) => receive(bytes));
  },
};

ipcRenderer.send(IPC.newPage);
contextBridge.exposeInMainWorld('velform', channel);
