export const studiesApi = {};
