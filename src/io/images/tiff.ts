import UTIF from "utif2";
import type { Page } from "./raster.js";
import { readDirectories, viewingOf } from "./tags.js";

export function tiffPages(bytes: Uint8Array): Page[] {
  const [directory] = readDirectories(bytes);
  const [width, height] = [directory(256)[0], directory(257)[0]];
  const decode: Page["decode"] = () => {
    const { buffer } = bytes.slice();
    const [page] = UTIF.decode(buffer);
    UTIF.decodeImage(buffer, page);
    return {
      width,
      height,
      samples: UTIF.toRGBA8(page),
      channels: 4,
      colour: "rgb",
      maximum: 255,
      ...viewingOf(directory),
    };
  };
  return [{ width, height, decode }];
}
