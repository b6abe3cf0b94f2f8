/** The part of gifenc that we use. It ships no types. */
declare module "gifenc" {
  export type Palette = number[][];
  export function quantize(rgba: Uint8Array, colours: number): Palette;
  export function nearestColorIndex(palette: Palette, colour: number[]): number;
  export function GIFEncoder(options: { auto: boolean }): {
    writeHeader(): void;
    writeFrame(
      indices: Uint8Array,
      width: number,
      height: number,
      options: {
        first: boolean;
        palette?: Palette;
        delay: number;
        transparent: boolean;
        transparentIndex: number;
        dispose: number;
      },
    ): void;
    bytesView(): Uint8Array;
    reset(): void;
  };
}
