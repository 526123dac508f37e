// Apart from the code that reads images, so that the designer can import them.

export const MOST_ICON_BYTES = 256 * 1024;
export const MOST_PIXELS_A_SIDE = 1024;
