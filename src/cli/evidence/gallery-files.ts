// Galleries on disk: read by offset, and added to in place.
import { closeSync, fstatSync, fsyncSync, ftruncateSync, openSync, readSync, statSync } from "node:fs";
import { handOver } from "../../../bindings/plain.js";
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import type { GallerySink, Rewrite } from "../../evidence/search/enrolment.js";
import { type GalleryReader, openGallery } from "../../search/gallery.js";
import { accessing, writeAll } from "../disk/access.js";
import { openDraft } from "../disk/drafts.js";
import { writeOutput } from "../files.js";

/** The file stays open until the program ends, or until `close`: Windows replaces no file that is open. */
export function galleryFile(path: string): GalleryReader & { close(): void } {
  const reading = <Result>(call: () => Result): Result => accessing(path, "read", call);
  const file = reading(() => openSync(path, "r"));
  const stats = reading(() => fstatSync(file));
  if (!stats.isFile())
    throw new RidgestatError("invalid-input", `${path}: this is not a gallery's file. Make one with enrol.`);
  return {
    name: path,
    size: stats.size,
    close: () => closeSync(file),
    read(offset, length) {
      const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
      let filled = 0;
      for (let got = 1; filled < length && got > 0; filled += got)
        got = reading(() => readSync(file, bytes, filled, length - filled, offset + filled));
      return handOver(bytes.subarray(0, filled));
    },
  };
}

/** Each block is on the disk before the next is begun. A new gallery appears with its first line whole. */
export function gallerySink(path: string): GallerySink {
  const sizeNow = (): number => accessing(path, "written", () => statSync(path, { throwIfNoEntry: false })?.size ?? 0);
  let size = sizeNow();
  let isNew = false;
  // A lock cannot reach every writer, such as one on another machine that has a hard link.
  function requireUnchanged(): void {
    if (sizeNow() === size) return;
    throw new RidgestatError(
      "unreadable-file",
      `${path}: another program changed it during this enrolment. Enrol again.`,
    );
  }
  /** Windows cannot shorten a file that is open for appending, so each write says where it goes. */
  function change(work: (file: number) => void): void {
    requireUnchanged();
    accessing(path, "written", () => {
      const file = openSync(path, "r+");
      try {
        work(file);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
    });
  }
  return {
    keep(length) {
      isNew = length === 0;
      if (isNew) return requireUnchanged();
      change((file) => ftruncateSync(file, length));
      size = length;
    },
    append(piece) {
      if (isNew) writeOutput(path, piece);
      else change((file) => writeAll(file, piece, size));
      size = (isNew ? 0 : size) + piece.length;
      isNew = false;
    },
  };
}

/**
 * Writes a new file beside the gallery and renames it, so that a kill leaves the old gallery or the new. The caller must
 * hold its lock, whose next holder removes any draft. What a user should know is added to `warnings`.
 */
export const galleryRewrite =
  (path: string, warnings: Warning[]): Rewrite =>
  (edit) => {
    const old = galleryFile(path);
    const links = statSync(path).nlink;
    const draft = openDraft(path, true);
    try {
      try {
        for (const piece of edit(openGallery(old))) draft.write(piece);
      } finally {
        old.close();
      }
      draft.commit(() => {});
    } finally {
      draft.discard();
    }
    const message = `${path} had another name (a hard link). The file of that name is unchanged, and still holds the erased prints.`;
    if (links > 1) warnings.push({ code: "copy-remains", message });
  };

export { withLock as withGalleryLock } from "../disk/locks.js";
