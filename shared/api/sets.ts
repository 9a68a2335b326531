export const setsApi = {};
