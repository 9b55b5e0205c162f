// Saves a canvas as a PNG that carries the link to its picture.

import CRC32 from "crc-32";

/** The length of a PNG's signature and its IHDR chunk, after which a text chunk may go. */
const HEADER_BYTES = 33;

/** The canvas as a PNG whose "Source" text chunk holds the link. */
export async function pngWithLink(canvas: HTMLCanvasElement, link: string): Promise<Blob> {
  const png = (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))) ?? new Blob();
  const parts = [png.slice(0, HEADER_BYTES), textChunk("Source", link), png.slice(HEADER_BYTES)];
  return new Blob(parts, { type: "image/png" });
}

/** A chunk is the length of its data, its type, the data, and a checksum of the last two. */
function textChunk(keyword: string, text: string): Blob {
  const type = "tEXt";
  const typeAndData = new TextEncoder().encode(`${type}${keyword}\0${text}`);
  const dataLength = typeAndData.length - type.length;
  return new Blob([bigEndian(dataLength), typeAndData, bigEndian(CRC32.buf(typeAndData))]);
}

function bigEndian(value: number): ArrayBuffer {
  const bytes = new ArrayBuffer(4);
  new DataView(bytes).setUint32(0, value);
  return bytes;
}
