// scripts/package writes wasm.js. It holds the module as text, so that no bundler needs to be told
// how to find a second file.
export const base64: string;
