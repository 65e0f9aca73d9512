// An enrolment and login service on one gallery: node service.mjs people.gallery [PORT]
// It checks nobody's right to call it, so it listens on this machine alone. No other program may write to its gallery.
//
//   curl -T print.png localhost:8080/people/ada/1          enrols, or replaces, Ada's first impression
//   curl --data-binary @print.png localhost:8080/people/ada   verifies a print as Ada's
//   curl --data-binary @print.png localhost:8080/people       searches for it
//   curl -X DELETE localhost:8080/people/ada               erases Ada
//   curl localhost:8080/people, and localhost:8080/duplicates
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import * as ridgestat from "ridgestat";

const [file, port = 8080] = process.argv.slice(2);
const FMR = 0.0001;
const MOST_BYTES = 2 ** 23;
const draft = `${file}.draft`;
// A kill may have left one, with prints that someone will ask to have erased.
rmSync(draft, { force: true });
let gallery = existsSync(file) ? readFileSync(file) : undefined;
const listed = () => (gallery ? ridgestat.listGallery(gallery, { templates: true }).prints : []);
let prints = listed();

/** A rename is all or nothing, so a kill leaves the old gallery or the new. */
function save({ gallery: bytes, ...summary }) {
  writeFileSync(draft, bytes, { flush: true, mode: 0o600 });
  renameSync(draft, file);
  gallery = bytes;
  prints = listed();
  return summary;
}

function verify(subject, print) {
  const enrolled = prints.filter((one) => one.subject === subject).map(({ template }) => template);
  if (enrolled.length === 0) return { match: false };
  const { match, warnings } = ridgestat.verify(print, enrolled, { fmr: FMR });
  // No two captures are the same, so a copy is a replay. The score is kept back, since it would guide a forger.
  return { match: match && !warnings.some(({ code }) => code === "identical-prints") };
}

function search(print) {
  const result = prints.length > 0 ? ridgestat.search(print, gallery, { top: 1 }) : { warnings: [] };
  return { subject: result.standsOut ? result.candidates[0].subject : null, warnings: result.warnings };
}

function answer(method, [kind, subject, impression], print) {
  const route = [method, kind, subject && "NAME", impression && "N"].filter(Boolean).join(" ");
  if (route === "GET people") return prints.map(({ name }) => name);
  if (route === "GET duplicates") return prints.length > 0 ? ridgestat.findDuplicates(gallery).duplicates : [];
  if (route === "POST people") return search(print);
  if (route === "POST people NAME") return verify(subject, print);
  if (route === "DELETE people NAME" && gallery) return save(ridgestat.removeFromGallery(gallery, { subject }));
  if (route !== "PUT people NAME N") return undefined;
  const entry = { name: `${subject}/${impression}`, subject, print: print?.print };
  const result = ridgestat.enrol([entry], { gallery, replace: true });
  if (result.refused > 0) throw new ridgestat.RidgestatError("invalid-input", result.warnings[0].message);
  return save(result);
}

const server = createServer(async (request, response) => {
  const send = (status, value) =>
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(value));
  // A web page that is open on this machine could call it too.
  if (request.headers.origin || !/^(localhost|127\.0\.0\.1):\d+$/.test(request.headers.host ?? ""))
    return send(403, { error: "This service is for programs on its own machine." });
  const hasPrint = ["POST", "PUT"].includes(request.method);
  if (hasPrint && !(request.headers["content-length"] <= MOST_BYTES))
    return send(413, { error: "Send one print of at most 8 MB, with its length." });
  try {
    const print = hasPrint ? await ridgestat.readPrintAsync(await buffer(request)) : undefined;
    // Nothing is awaited from here on, so two changes never overlap.
    const result = answer(request.method, request.url.split("/").slice(1), print);
    send(result ? 200 : 404, result ?? { error: "There is no such call." });
  } catch (error) {
    const isTheirs = error instanceof ridgestat.RidgestatError;
    if (!isTheirs) console.error(error);
    send(isTheirs ? 400 : 500, { error: isTheirs ? error.message : "The service failed." });
  }
});
server.listen(port, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
