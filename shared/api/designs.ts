export const designsApi = {};
