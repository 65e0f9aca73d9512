/**
 * The work that every runtime does: something of each subpath and each Wasm module, from the bytes of two prints.
 * It imports nothing, so that each runtime can load the package in its own way.
 */
export async function job({ root, ridges, match, points, population, scores, io, report }, markBytes, printBytes) {
  const [mark, print] = [markBytes, printBytes].map((bytes) => io.readPrint(bytes).print);
  const comparison = root.compare(mark, print);
  const templates = [mark, print].map((image) => ridges.extractMinutiae(image));
  const genuine = Array.from({ length: 50 }, (_, i) => 20 + ((i * 37) % 61));
  const impostor = Array.from({ length: 200 }, (_, i) => (i * 13) % 41);
  const roc = scores.roc({ genuine, impostor }, { replicates: 50 });
  const window = { x: [0, 1], y: [0, 1] };
  const refusal = await root.compareAsync(mark, { ...templates[1], minutiae: [] }).catch((error) => error);
  return {
    comparison,
    onWorkers: await root.compareAsync(mark, print, { workers: 2 }),
    refusal: { isOurs: refusal instanceof root.RidgestatError, code: refusal.code },
    match: match.matchTemplates(...templates).score,
    roc,
    strauss: points.simulateStrauss(window, { beta: 40, gamma: 0.5, radius: 0.08 }),
    mixture: population.fitMixture(templates[0], { maxComponents: 2 }),
    chartParts: report.rocChart(roc).split("<").length,
  };
}
