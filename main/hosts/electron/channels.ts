/** The only IPC channels. A page says `connect` once; packed messages then go both ways. */
export const IPC = { connect: 'velform:connect', message: 'velform:message' } as const;
