export const SELECTION_COLOR = '#9cc4ff';
export const BACKGROUND_COLOR = '#26282d';
