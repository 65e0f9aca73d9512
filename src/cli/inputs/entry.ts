import type { Label } from "../../evidence/collections/labels.js";

/** A file of a print, with what is known of it. */
export interface FolderEntry extends Partial<Label> {
  path: string;
  /** Its path from the folder or the manifest. */
  file: string;
  /** The same without its extension, as in 101_3. */
  name: string;
  set?: string;
  sensor?: string;
  /** The kind of mark. */
  kind?: string;
  dpi?: number;
  /** Which finger of a card it should be. A slap that does not split as it should may not bear that out. */
  position?: number;
}
