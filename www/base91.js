// Bytes as text for the one file: two printable characters for every 13 bits. Base64 would make the
// file 300 KB larger.

const [BASE, BITS] = [91, 13];
/** The digits run from `#` to `~`, but for `<`, which could end the element that holds the text. */
const [FIRST, LEFT_OUT] = [35, 60];

/** @param {number} digit */
const codeOf = (digit) => FIRST + digit + Number(FIRST + digit >= LEFT_OUT);
/** @param {number} code */
const digitOf = (code) => code - FIRST - Number(code > LEFT_OUT);

/**
 * The first digit is 1 if filling the last 13 bits has added a byte.
 * @param {Uint8Array} bytes
 */
export function encode(bytes) {
  const pairs = Math.ceil((8 * bytes.length) / BITS);
  const digits = [Math.floor((pairs * BITS) / 8) - bytes.length];
  for (let bit = 0; bit < pairs * BITS; bit += BITS) {
    const at = bit >> 3;
    const three = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
    const value = (three >> (bit % 8)) % 2 ** BITS;
    digits.push(value % BASE, Math.floor(value / BASE));
  }
  return new TextDecoder().decode(Uint8Array.from(digits, codeOf));
}

/** @param {string} text a host may have broken it into lines */
export function decode(text) {
  const codes = new TextEncoder().encode(text.replace(/\s/g, ""));
  const pairs = codes.length >> 1;
  const bytes = new Uint8Array(Math.floor((pairs * BITS) / 8));
  for (let pair = 0, bit = 0; pair < pairs; pair++, bit += BITS) {
    const value = digitOf(codes[2 * pair + 1]) + BASE * digitOf(codes[2 * pair + 2]);
    const [at, three] = [bit >> 3, value << (bit % 8)];
    bytes[at] |= three;
    bytes[at + 1] |= three >> 8;
    bytes[at + 2] |= three >> 16;
  }
  return bytes.subarray(0, bytes.length - digitOf(codes[0]));
}
