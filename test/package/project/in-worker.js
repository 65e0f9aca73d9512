globalThis.outcome = new Promise((resolve, reject) => {
  const worker = new Worker("./plain.js", { type: "module" });
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = ({ message }) => reject(new Error(message));
});
