import { encode } from "uqr";

/** The most bytes that a QR code holds. */
export const QR_CAPACITY = 2953;

/**
 * @param {SVGSVGElement} svg holds one path
 * @param {string} text
 */
export function drawQr(svg, text) {
  // The least error correction gives the largest squares, which matters most across a hall.
  const { data, size } = encode(text, { ecc: "L", border: 4 });
  const squares = data.flatMap((row, y) =>
    row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")),
  );
  svg.setAttribute("viewBox", `0 0 ${size} ${size}`);
  svg.firstElementChild?.setAttribute("d", squares.join(""));
}
