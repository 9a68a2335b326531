/** The only IPC channels. A page says `newPage` as it loads; packed messages then go both ways. */
export const IPC = { newPage: 'velform:new-page', message: 'velform:message' } as const;
