// What a case file must look like. Version 1 is the part of it that has one mark and one print.
import {
  each,
  finite,
  listOf,
  numberWithin,
  objectOf,
  oneOf,
  optional,
  type Shape,
  satisfying,
  text,
  whole,
} from "../core/shape.js";
import { requireVerbalScale } from "../core/verbal.js";

function analysisShape(): Shape {
  const point = objectOf(each(["x", "y"], finite));
  const outline = listOf(point, 3);
  const rectangle = objectOf(each(["x", "y", "width", "height"], finite));
  const minutiae = listOf(
    objectOf({ ...each(["x", "y", "angle", "quality"], finite), type: oneOf("ending", "bifurcation", "other") }),
  );
  return objectOf({
    reading: optional(objectOf({ convention: optional(text) })),
    dpi: optional(finite),
    ruler: optional(objectOf({ from: point, to: point, millimetres: finite })),
    ridges: optional(oneOf("dark", "light")),
    channel: optional(text),
    region: optional((value, path) => (Array.isArray(value) ? outline : rectangle)(value, path)),
    mirror: optional(oneOf(true, false)),
    edits: optional(
      objectOf({
        ...each(["added", "removed"], minutiae),
        cleared: listOf(outline),
        ...each(["kept", "keptBefore"], optional(minutiae)),
      }),
    ),
  });
}

function exhibitShape(): Shape {
  const finger = satisfying(
    "a finger from 1 to 10",
    (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 10,
  );
  const chance = optional(numberWithin(0, 1));
  const texts: Shape = (value, path) => objectOf(each(Object.keys(value ?? {}), text))(value, path);
  const own = {
    ...each(["name", "sha256"], text),
    ...each(["id", "base64"], optional(text)),
    analysis: optional(analysisShape()),
    display: optional(
      objectOf({
        ...each(["rotation", "contrast", "brightness"], optional(finite)),
        inverted: optional(oneOf(true, false)),
      }),
    ),
  };
  return objectOf({
    ...own,
    search: optional(
      objectOf({
        gallery: text,
        ...each(["size", "rank"], whole),
        chance,
        warnings: optional(listOf(objectOf({ code: text, message: text }))),
        mark: optional(objectOf(each(["id", "name", "markup"], text))),
      }),
    ),
    finger: optional(finger),
    fingers: optional(listOf(finger, 1)),
    ...each(["group", "fingerLabel"], optional(text)),
    conclusions: optional(texts),
    searches: optional(
      listOf(
        objectOf({
          ...each(["gallery", "markup"], text),
          size: whole,
          candidates: listOf(objectOf({ name: text, chance })),
        }),
      ),
    ),
    second: optional(objectOf({ ...own, examiner: text })),
  });
}

export function caseShape(): Shape {
  const [flag, exhibit] = [oneOf(true, false), exhibitShape()];
  const step = objectOf({
    ...each(["time", "text"], text),
    ...each(["by", "exhibit"], optional(text)),
    side: oneOf("mark", "print", "case"),
    kind: oneOf("open", "remove", "change", "fix", "unfix", "note"),
    analysis: optional(analysisShape()),
  });
  const details = ["number", "examiner", "verifier", "population", "markExhibit", "printExhibit", "date", "notes"];
  const person = objectOf({ id: optional(text), name: text, prints: listOf(exhibit), searchedAmong: optional(whole) });
  const estimate = objectOf(each(["value", "lower", "upper"], finite));
  const findings = listOf(objectOf({ conclusive: flag }));
  const file = each(["name", "sha256"], text);
  return objectOf({
    version: oneOf(1, 2),
    program: text,
    details: optional(objectOf(each(details, optional(text)))),
    ...each(["mark", "print"], optional(exhibit)),
    ...each(["marks", "setAside"], optional(listOf(exhibit))),
    people: optional(listOf(person)),
    steps: optional(listOf(step)),
    options: optional(objectOf({ seed: optional(whole), level: optional(finite), characteristic: optional(flag) })),
    verbalScale: optional(requireVerbalScale),
    verbalScaleName: optional(text),
    reference: objectOf({ ...file, builtIn: flag, file: optional(objectOf(file)) }),
    result: optional(
      objectOf({ conclusive: flag, score: finite, pairs: listOf(objectOf({})), log10Lr: estimate, log10Prc: estimate }),
    ),
    weighing: optional(
      objectOf({ people: listOf(objectOf({ name: text, marks: findings, combined: optional(findings) })) }),
    ),
  });
}
