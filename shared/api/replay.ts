export const replayApi = {};
