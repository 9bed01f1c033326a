// Says what this browser shows for each file that browser.py serves.

async function digest(bytes) {
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-1", bytes));
  return Array.from(hash.slice(0, 6), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

// Drawing applies colour management and orientation, as showing does.
async function drawn(source, width, height) {
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  context.drawImage(source, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return `${width}x${height}:${data.some(Boolean) ? await digest(data) : "blank"}`;
}

async function framesOf(data) {
  const decoder = new ImageDecoder({ data, type: "image/png" });
  const parts = [];
  try {
    await decoder.tracks.ready;
    await decoder.completed;
    const track = decoder.tracks.selectedTrack;
    for (let frameIndex = 0; frameIndex < track.frameCount; ++frameIndex) {
      const { image } = await decoder.decode({ frameIndex });
      const look = await drawn(image, image.displayWidth, image.displayHeight);
      if (track.frameCount > 1) {
        parts.push(`${look}/${image.duration}/${track.repetitionCount}`);
      }
      image.close();
    }
  } catch {
    parts.push("stops");
  }
  decoder.close();
  return parts;
}

async function lookOf(data) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([data], { type: "image/png" }));
  try {
    await image.decode();
    const still = await drawn(image, image.naturalWidth, image.naturalHeight);
    const isAnimated = new TextDecoder("latin1").decode(data).includes("acTL");
    // An image whose data the browser cannot decode is drawn blank, with no error.
    const parts = isAnimated || still.endsWith("blank") ? await framesOf(data) : [];
    return parts.includes("stops") ? "nothing" : [still, ...parts].join(" ");
  } catch {
    return "nothing";
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

// The files come as one body, each after its length.
const body = await (await fetch("/files")).arrayBuffer();
const files = [];
for (let at = 0; at < body.byteLength; at += 4 + files.at(-1).byteLength) {
  files.push(body.slice(at + 4, at + 4 + new DataView(body).getUint32(at)));
}
const looks = [];
for (let first = 0; first < files.length; first += 32) {
  looks.push(...(await Promise.all(files.slice(first, first + 32).map(lookOf))));
}
await fetch("/looks", { method: "PUT", body: JSON.stringify(looks) });
