/** The bundled text of worker/main.ts, which the build puts in. Starting a worker from it needs no request. */
declare const WORKER_SOURCE: string;

/** Only workers have it, and the project is checked against a page's declarations. */
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
  readAsDataURL(blob: Blob): string;
}
